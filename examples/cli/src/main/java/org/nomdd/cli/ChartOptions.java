package org.nomdd.cli;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.draw.Gantt;
import org.nomdd.cli.draw.ShopChart;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.model.Options;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import picocli.CommandLine.Option;

/** The options that draw a schedule. */
final class ChartOptions {
    private static final String RANGE = "--gantt-range";

    @Option(names = "--gantt", paramLabel = "PICTURE.svg", description = "Draw the schedule.")
    @Nullable
    Path file;

    @Option(
            names = RANGE,
            paramLabel = "FROM..TO",
            description = "Draw only these times, such as 2026-03-02..2026-03-04, or one day.")
    private @Nullable String range;

    /**
     * The range that was asked for, in the instance's whole units. Ask before the search, so that a typo costs none.
     */
    Optional<Range> range(Instance instance) {
        if (range == null) {
            return Optional.empty();
        } else if (file == null) {
            throw new IllegalArgumentException(RANGE + " needs --gantt");
        }
        Scale scale = instance.timeScale();
        String[] ends = range.split("\\.\\.", 2);
        try {
            long from = whole(ends[0].strip(), scale, false);
            long to = whole(ends[ends.length - 1].strip(), scale, true);
            if (from >= to || from < -Task.TIME_LIMIT || to > Task.TIME_LIMIT) {
                throw new IllegalArgumentException(RANGE + " is " + range + ", which holds no time of a plan");
            }
            return Optional.of(new Range(from, to));
        } catch (DateTimeException | NumberFormatException | ArithmeticException unreadable) {
            String example = scale.dates()
                    .map(dates -> dates.kind() == Dates.Kind.CLOCK ? "08:00..12:00" : "2026-03-02..2026-03-04 12:00")
                    .orElse("0..480");
            throw new IllegalArgumentException(
                    RANGE + " is " + range + ", but for this file it must be like " + example, unreadable);
        }
    }

    /** A date without a time is that whole day. */
    private static long whole(String text, Scale scale, boolean isEnd) {
        Dates dates = scale.dates().orElse(null);
        if (dates == null) {
            return Math.round(Double.parseDouble(text) * scale.steps().doubleValue());
        } else if (dates.kind() == Dates.Kind.CLOCK) {
            return dates.whole(
                    LocalDate.EPOCH.atStartOfDay().plus(Duration.parse("PT" + text.replaceFirst(":", "H") + "M")));
        }
        return dates.whole(
                text.contains(":")
                        ? LocalDateTime.parse(text.replace(' ', 'T'))
                        : LocalDate.parse(text).plusDays(isEnd ? 1 : 0).atStartOfDay());
    }

    /**
     * A shop, a range or a re-plan gets lanes. Otherwise there is a row for each task, with the windows that {@code
     * options} find.
     */
    void draw(Plan plan, OptionalLong now, Options options) {
        if (file != null) {
            Optional<Range> shown = range(plan.instance);
            AtomicFile.write(
                    file,
                    plan.isShop() || shown.isPresent() || now.isPresent()
                            ? new ShopChart(plan, shown, now)
                            : new Gantt(plan, plan.instance.tighten(options, OptionalLong.empty()), true));
        }
    }
}
