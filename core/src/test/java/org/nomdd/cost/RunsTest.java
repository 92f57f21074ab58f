package org.nomdd.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Range;

class RunsTest {
    @Test
    void aCurveThatSharesItsPiecesAnswersAsTheListedOneAndSoDoesItsMirrorImage() {
        for (long seed = 0; seed < Long.getLong("nomdd.cases", 300); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            WorkingTime time = new WorkingTime(Breaks.of(random.longs(1 + random.nextInt(25), -20, 150)
                    .mapToObj(start -> new long[] {start, start + random.nextInt(1, 6)})
                    .toArray(long[][]::new)));
            long due = random.nextInt(130);
            Cost cost = random.nextInt(4) == 0
                    ? Cost.lateJob(due, 7)
                    : Cost.earlinessTardiness(due, random.nextInt(4), random.nextInt(4));
            boolean eitherSide = random.nextBoolean();
            FixedCurve listed = FixedCurve.of(
                    cost.breakpoints(),
                    time,
                    new Range(random.nextInt(-30, 60), random.nextInt(60, 170)),
                    end -> Math.min(cost.at(time.first(end)), cost.at(eitherSide ? time.last(end) : time.first(end))));
            FixedCurve shared = listed.sharing(new Knots(time), 0);
            assertThat(answers(shared)).as("seed %d", seed).isEqualTo(answers(listed));
            assertThat(answers(shared.mirror(3))).as("seed %d", seed).isEqualTo(answers(listed.mirror(3)));
            assertThat(answers(shared.mirror(3).mirror(5)))
                    .isEqualTo(answers(listed.mirror(3).mirror(5)));
        }
    }

    private static long[] answers(FixedCurve curve) {
        LongStream.Builder all =
                LongStream.builder().add(curve.best()).add(curve.settled()).add(curve.magnitude());
        for (long time = -180; time <= 180; time++) {
            int piece = curve.piece(time);
            all.add(piece).add(curve.start(piece)).add(curve.end(piece)).add(curve.slope(piece));
            all.add(curve.at(time)).add(curve.leastFrom(time));
        }
        return all.build().toArray();
    }
}
