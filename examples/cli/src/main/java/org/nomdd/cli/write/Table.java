package org.nomdd.cli.write;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Aligned columns over a list of items: the first to the left, the others to the right. Empty ones are left out. */
final class Table<T> {
    private record Column(List<String> cells, int width) {}

    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();

    Table(List<T> items) {
        this.items = items;
    }

    Table<T> column(String heading, Function<T, String> cell) {
        List<String> cells = new ArrayList<>(List.of(heading));
        items.forEach(item -> cells.add(Text.visible(cell.apply(item))));
        if (cells.stream().skip(1).anyMatch(text -> !text.isEmpty())) {
            columns.add(
                    new Column(cells, cells.stream().mapToInt(Text::width).max().orElse(0)));
        }
        return this;
    }

    void print(PrintWriter out) {
        for (int row = 0; row <= items.size() && !columns.isEmpty(); row++) {
            StringBuilder line = new StringBuilder();
            for (int at = 0; at < columns.size(); at++) {
                String cell = columns.get(at).cells().get(row);
                String padding = " ".repeat(columns.get(at).width() - Text.width(cell));
                line.append("  ").append(at == 0 ? cell + padding : padding + cell);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
