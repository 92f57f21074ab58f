package org.nomdd.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Cost;
import org.nomdd.model.Range;

/** Each operation on curves against the same one done time by time. */
class CurveTest {
    private static final long END = 30;

    @Property(seed = "1", tries = 1000, shrinking = ShrinkingMode.OFF)
    void operationsAgreeAtEveryTime(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        MutableCurve a = curve(random);
        MutableCurve b = curve(random);
        MutableCurve result = new MutableCurve();

        result.setMirror(a);
        assertCurve(result, -END, -a.start(), time -> a.at(-time));

        result.setSum(a, b, 3, -5, END - 1);
        assertCurve(
                result, Math.max(-5, Math.max(a.start(), b.start() + 3)), END - 1, time -> a.at(time) + b.at(time - 3));

        long from = a.start() + random.nextInt(4);
        long until = from + random.nextInt(40);
        result.setRunningMin(a, null, from, until, END + 5);
        assertCurve(result, from, END + 5, time -> least(a, from, Math.min(time, Math.min(until, END))));

        result.setMin(a, b);
        assertCurve(
                result,
                Math.min(a.start(), b.start()),
                END,
                time -> Math.min(valueOrMax(a, time), valueOrMax(b, time)));

        long limit = result.at(random.nextLong(from, END + 1)) + random.nextInt(-3, 4);
        long[] cheap = LongStream.rangeClosed(from, END)
                .filter(time -> result.at(time) <= limit)
                .toArray();

        assertThat(result.firstAtMost(limit, from)).isEqualTo(cheap.length == 0 ? END + 1 : cheap[0]);
        assertThat(Math.max(result.lastAtMost(limit, END), from - 1))
                .isEqualTo(cheap.length == 0 ? from - 1 : cheap[cheap.length - 1]);
    }

    private static MutableCurve curve(SplittableRandom random) {
        long[] breakpoints = random.longs(5, -20, END + 5).sorted().distinct().toArray();
        Cost cost = Cost.piecewiseLinear(
                breakpoints,
                random.nextInt(20),
                random.longs(breakpoints.length + 1, -5, 6).toArray());
        MutableCurve curve = new MutableCurve();
        long start = random.nextInt(-20, 10);
        FixedCurve fixed = FixedCurve.of(cost.breakpoints(), WorkingTime.CLOCK, new Range(start, END), cost::at);
        curve.set(fixed);
        long from = random.nextLong(start, END);
        long limit = cost.at(random.nextLong(from, END));
        assertThat(fixed.least(from, END - 1)).isEqualTo(least(curve, from, END - 1));
        assertThat(fixed.firstWithin(limit, from)).isEqualTo(curve.firstAtMost(limit, from));
        assertThat(fixed.lastWithin(limit, END - 1)).isEqualTo(curve.lastAtMost(limit, END - 1));
        assertCurve(curve, start, END, cost::at);
        return curve;
    }

    private static long least(MutableCurve curve, long from, long to) {
        return LongStream.rangeClosed(from, to).map(curve::at).min().orElseThrow();
    }

    private static long valueOrMax(MutableCurve curve, long time) {
        return time < curve.start() ? Long.MAX_VALUE : curve.at(time);
    }

    private static void assertCurve(MutableCurve curve, long start, long end, LongUnaryOperator expected) {
        assertThat(LongStream.rangeClosed(curve.start(), curve.end())
                        .map(curve::at)
                        .toArray())
                .isEqualTo(LongStream.rangeClosed(start, end).map(expected).toArray());
        assertThat(curve.start()).isEqualTo(start);
    }
}
