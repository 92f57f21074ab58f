package org.nomdd.cli.write;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nomdd.Solution;
import org.nomdd.cli.instance.Scale;

/** One line that is drawn over and over while a search runs, and wiped at its end. */
public final class ProgressLine implements AutoCloseable {
    private final PrintWriter terminal;
    private final Scale costs;
    private final boolean shown;
    private final long began = System.nanoTime();
    private int length;
    private Duration patience = Duration.ZERO;
    private @Nullable Runnable notice;

    public ProgressLine(PrintWriter terminal, Scale costs, boolean shown) {
        this.terminal = terminal;
        this.costs = costs;
        this.shown = shown;
    }

    /** Java cannot ask about standard error alone, so the launcher passes on what the shell knows. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isOnTerminal() {
        String told = System.getProperty("nomdd.terminal");
        return told != null ? Boolean.parseBoolean(told) : System.console() != null;
    }

    /** Has {@code notice} print a line of its own, once, if the search takes this long. */
    public void noticeAfter(Duration patience, Runnable notice) {
        this.patience = patience;
        this.notice = notice;
    }

    public void show(Solution best) {
        if (notice != null && System.nanoTime() - began >= patience.toNanos()) {
            close();
            notice.run();
            notice = null;
        }
        if (shown) {
            String seconds = String.format(Locale.ROOT, "%.1f s: ", (System.nanoTime() - began) / 1e9);
            draw(seconds + (best.objective().isPresent() ? "best " : "") + standing(best, costs));
        }
    }

    /** The cost, the bound and the gap between them, as far as they are known. */
    static String standing(Solution solution, Scale costs) {
        String bound = solution.bound().isPresent()
                ? ", bound " + costs.format(solution.bound().getAsLong())
                : "";
        if (solution.objective().isEmpty()) {
            return "no schedule found so far" + bound;
        }
        long cost = solution.objective().getAsLong();
        if (solution.bound().isEmpty()) {
            return costs.format(cost);
        }
        double gap = ((double) cost - (double) solution.bound().getAsLong()) / Math.max(1, Math.abs((double) cost));
        return costs.format(cost) + bound + String.format(Locale.ROOT, ", gap %.2f%%", 100 * gap);
    }

    private void draw(String text) {
        terminal.print("\r" + text + " ".repeat(Math.max(0, length - text.length())) + (text.isEmpty() ? "\r" : ""));
        terminal.flush();
        length = text.length();
    }

    @Override
    public void close() {
        if (length > 0) {
            draw("");
        }
    }
}
