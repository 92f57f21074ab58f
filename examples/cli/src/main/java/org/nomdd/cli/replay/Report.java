package org.nomdd.cli.replay;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.nomdd.cli.Console;
import org.nomdd.cli.Exit;
import org.nomdd.cli.instance.Scale;
import org.nomdd.model.TooWideException;

/** What the command shows and writes: progress, a row as each model finishes, and at the end a summary and charts. */
final class Report {
    private final Path folder;
    private final int files;
    private final Console console;
    private final RowFile rows;
    private final Results results = new Results();

    Report(Path folder, int files, Console console) {
        this.folder = folder;
        this.files = files;
        this.console = console;
        this.rows = new RowFile(folder.resolve("replay.csv"));
    }

    Section section(int number, String file, Scale costScale) {
        return new Section("[" + number + "/" + files + "] " + file, costScale);
    }

    /** The part of the report on one file. */
    final class Section implements Replay.Listener {
        private final String label;
        private final Scale costScale;
        private int status = Exit.ANSWER;

        private Section(String label, Scale costScale) {
            this.label = label;
            this.costScale = costScale;
        }

        @Override
        public void began(String step) {
            console.say(label + ": " + step);
        }

        @Override
        public void finished(Row row) {
            rows.add(row, costScale);
            results.add(row);
            if (row.variant() == Variant.BASELINE
                    && row.complete()
                    && row.bestCost().isEmpty()) {
                infeasible("the search was complete, and met no schedule");
            }
        }

        void infeasible(String why) {
            console.say(label + ": infeasible: " + why);
            status = Math.max(status, Exit.NEGATIVE);
        }

        @Override
        public void refused(Variant variant, TooWideException why) {
            console.say(label + ": no row for " + variant + ": its diagram is over the size limit");
            status = Exit.REFUSED;
        }

        int status() {
            return status;
        }
    }

    /** Prints the summary, draws the charts, and returns an exit status. */
    int finish() {
        if (results.isEmpty()) {
            return Exit.ANSWER;
        }
        console.out().printf("%-13s %6s %12s %9s %9s %9s%n", "model", "files", "nodes", "ratio", "seconds", "ratio");
        Arrays.stream(Variant.values())
                .filter(own -> !results.rows(own).isEmpty())
                .forEach(this::summarise);
        console.out().flush();
        if (!Svg.hasFonts()) {
            console.say("wrote replay.csv to " + folder + ", but no charts: Java finds no font; install fontconfig");
            return Exit.REFUSED;
        }
        Charts.write(results, folder, "");
        console.say("wrote replay.csv and the charts to " + folder);
        return Exit.ANSWER;
    }

    private void summarise(Variant variant) {
        console.out()
                .printf(
                        Locale.ROOT,
                        "%-13s %6d %12.0f %9.3f %9.3f %9.3f%n",
                        variant,
                        results.rows(variant).size(),
                        results.total(variant, Outcome::nodes),
                        results.ratio(variant, Outcome::nodes),
                        results.total(variant, Outcome::seconds),
                        results.ratio(variant, Outcome::seconds));
    }
}
