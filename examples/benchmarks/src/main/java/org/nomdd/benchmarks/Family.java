package org.nomdd.benchmarks;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;

/** A folder of public instances with one objective, as listed in its {@code values.csv}. */
enum Family {
    PAPER_JIT("paper-jit", Format.JIT, "earliness_tardiness", Goal.EARLINESS_TARDINESS),
    TSPTW_TRAVEL("tsptw", Format.TSPTW, "travel_time", Goal.SETUP),
    TSPTW_MAKESPAN("tsptw", Format.TSPTW, "makespan", Goal.MAKESPAN),
    AIRLAND("airland", Format.AIRLAND, "weighted_earliness_tardiness", Goal.EARLINESS_TARDINESS),
    DUE_DATES("due-dates", Format.CSV, "weighted_earliness_tardiness", Goal.EARLINESS_TARDINESS),
    SETUP_TARDINESS("changeovers", Format.JSON, "weighted_earliness_tardiness", Goal.EARLINESS_TARDINESS),
    ORDERING("changeovers", Format.JSON, "setup", Goal.SETUP),
    TSPTW_WIDE("tsptw-wide", Format.TSPTW, "travel_time", Goal.SETUP),
    JOBSHOP("jobshop", Format.JOBSHOP, "makespan", Goal.MAKESPAN),
    FLEXIBLE("machines", Format.JSON, "makespan", Goal.MAKESPAN),
    PLANTS("shops/plants", Format.JSON, "tardiness", Goal.of(Goal.Term.TARDINESS)),
    JOBSHOP_LARGE("shops/jobshop-large", Format.JSON, "makespan", Goal.MAKESPAN),
    JOBSHOP_TARDINESS("shops/jobshop-tardiness", Format.JSON, "tardiness", Goal.of(Goal.Term.TARDINESS)),
    FLEXIBLE_LARGE("shops/flexible", Format.JSON, "makespan", Goal.MAKESPAN),
    JOBSHOP_HUGE("shops/jobshop-huge", Format.JOBSHOP, "makespan", Goal.MAKESPAN),
    UNRELATED_COMPLETION("shops/unrelated-completion", Format.JSON, "completion", Goal.of(Goal.Term.COMPLETION)),
    UNRELATED_SETUPS("shops/unrelated-setups", Format.JSON, "makespan", Goal.MAKESPAN),
    NO_WAIT("shops/no-wait-flowshop", Format.JSON, "makespan", Goal.MAKESPAN),
    BLOCKING("shops/blocking-jobshop", Format.JSON, "makespan", Goal.MAKESPAN),
    OPENSHOP("shops/openshop", Format.JSON, "makespan", Goal.MAKESPAN),
    SHOP_DUE_DATES("machines", Format.JSON, "weighted_earliness_tardiness", Goal.EARLINESS_TARDINESS);

    private final String folder;
    private final Format format;
    private final String objective;

    @SuppressWarnings("ImmutableEnumChecker") // its map cannot be changed
    private final Goal goal;

    Family(String folder, Format format, String objective, Goal goal) {
        this.folder = folder;
        this.format = format;
        this.objective = objective;
        this.goal = goal;
    }

    List<Known> instances(Path data) {
        return instances(data, ".*");
    }

    /** The instances whose names match the pattern. */
    List<Known> instances(Path data, String names) {
        Path home = data.resolve(folder);
        try (Reader values = Files.newBufferedReader(home.resolve("values.csv"))) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(values).stream()
                    .filter(row -> row.get("objective").equals(objective)
                            && row.get("instance").matches(names))
                    .map(row -> new Known(
                            row.get("instance"),
                            () -> read(file(home, row.get("instance"))),
                            new BigDecimal(row.get("value")),
                            Boolean.parseBoolean(row.get("proven")),
                            row.isMapped("sips_seconds") ? Double.parseDouble(row.get("sips_seconds")) : Double.NaN))
                    .toList();
        } catch (IOException problem) {
            throw new UncheckedIOException("cannot read " + home.resolve("values.csv"), problem);
        }
    }

    private Instance read(Path file) {
        return (file.toString().endsWith(".json") ? Format.JSON : format)
                .read(file)
                .withGoal(goal);
    }

    private static Path file(Path home, String name) {
        return Files.exists(home.resolve(name)) ? home.resolve(name) : home.resolve(name + ".txt");
    }
}
