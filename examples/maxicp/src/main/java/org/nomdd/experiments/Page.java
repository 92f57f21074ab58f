package org.nomdd.experiments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.nomdd.cli.write.AtomicFile;

/** A Markdown page whose measured parts stand between {@code <!-- NAME -->} and {@code <!-- /NAME -->}. */
final class Page {
    private static final Pattern FIGURE = Pattern.compile("!\\[[^]]*]\\(([^)]+\\.svg)\\)");

    private final Path file;

    /** Fails now, rather than after the experiments, if the page cannot be read or written. */
    Page(Path file) {
        this.file = file;
        read(file);
        AtomicFile.checkWritable(file);
    }

    /** Puts the parts in their places, and replaces each figure on the page with the chart of the same file name. */
    void refresh(Map<String, ?> parts, Path charts) {
        StringBuilder text = new StringBuilder(read(file));
        parts.forEach((name, part) -> {
            String opening = "<!-- " + name + " -->";
            int from = text.indexOf(opening);
            int to = text.indexOf("<!-- /" + name + " -->", from);
            if (from < 0 || to < 0) {
                throw new IllegalArgumentException("there is no place for the part " + opening);
            }
            text.replace(from + opening.length(), to, "\n\n" + part + "\n\n");
        });
        AtomicFile.write(file, out -> out.append(text));
        FIGURE.matcher(text)
                .results()
                .map(link -> file.resolveSibling(link.group(1)))
                .forEach(figure -> {
                    String chart = read(charts.resolve(figure.getFileName()));
                    AtomicFile.write(figure, out -> out.write(chart));
                });
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException cause) {
            throw new UncheckedIOException(file + ": cannot be read", cause);
        }
    }
}
