package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Goal.Term;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Prices;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.cli.instance.Scale;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Problem;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * Generated order books without deadlines, after the scheme of Potts and Van Wassenhove: weights from 1 to 10, and due
 * dates spread evenly over a part of the total work. The seed also picks how tight and how wide that part is.
 */
enum Orders {
    TARDINESS("weighted tardiness", Term.TARDINESS),
    /** Each order is worth 50 to 1,000, less its tardiness, and may be refused. */
    ACCEPTANCE("order acceptance", Term.TARDINESS),
    LATE_JOBS("weighted late jobs", Term.LATE_JOBS),
    LATENESS("greatest lateness", Term.MAX_LATENESS),
    /** Jobs of 20 to 240 minutes that all pause, in a year of eight-hour weekdays. */
    PAUSABLE("tardiness over shifts, all pausable", Term.TARDINESS),
    /** The same, but every other job must fit into one day. */
    SHIFTS("tardiness over shifts, half pausable", Term.TARDINESS);

    private static final int DAY = 1440;
    private static final int SHIFT = 480;

    private final String label;
    private final Term term;

    Orders(String label, Term term) {
        this.label = label;
        this.term = term;
    }

    /** With {@code released}, the jobs come in during the first half of the work. */
    Instance generate(int jobs, boolean released, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean shifts = this == PAUSABLE || this == SHIFTS;
        long[] durations =
                random.longs(jobs, shifts ? 20 : 1, shifts ? 241 : 101).toArray();
        double span = (double) Arrays.stream(durations).sum() * (shifts ? 7.0 * DAY / 5 / SHIFT : 1);
        double tightness = 0.4 + 0.2 * (seed % 3);
        double width = new double[] {0.4, 0.8, 0.2, 0.6}[seed % 4];
        List<Task> tasks = new ArrayList<>();
        List<Price> prices = new ArrayList<>();
        for (int job = 0; job < jobs; job++) {
            long release = released ? random.nextLong((long) span / 2) : 0;
            long due = Math.max(
                    release + durations[job], (long) (span * (1 - tightness + width * (random.nextDouble() - 0.5))));
            long weight = random.nextInt(1, 11);
            Optional<BigDecimal> value = this == ACCEPTANCE
                    ? Optional.of(BigDecimal.valueOf(50L * random.nextInt(1, 21)))
                    : Optional.empty();
            tasks.add(Task.of("j" + job, durations[job])
                    .withRelease(release)
                    .withOptional(value.isPresent())
                    .withPausable(this == PAUSABLE || (shifts && job % 2 == 0)));
            prices.add(new Price(OptionalLong.of(due), BigDecimal.ZERO, BigDecimal.valueOf(weight), value));
        }
        return new Instance(
                Shop.of(Problem.of(tasks).withBreaks(shifts ? yearOfNights() : Breaks.none())),
                new Prices(prices, Scale.WHOLE),
                Goal.of(term));
    }

    /** A machine with shifts as it would be if the clock stood still in the breaks. */
    static Instance withoutBreaks(Instance machine) {
        return Instance.of(
                Problem.of(machine.tasks()),
                machine.objective().costs().stream()
                        .map(cost -> {
                            long due = cost.breakpoints().get(0);
                            long day = due / DAY;
                            long worked = (day / 7 * 5 + Math.min(5, day % 7)) * SHIFT
                                    + (day % 7 < 5 ? Math.min(SHIFT, due % DAY) : 0);
                            return Cost.tardiness(worked, cost.slopeAfter(due));
                        })
                        .toList());
    }

    private static Breaks yearOfNights() {
        return Breaks.of(IntStream.range(0, 365)
                .mapToObj(day -> new long[] {(long) day * DAY + (day % 7 < 5 ? SHIFT : 0), (day + 1L) * DAY})
                .toArray(long[][]::new));
    }

    @Override
    public String toString() {
        return label;
    }
}
