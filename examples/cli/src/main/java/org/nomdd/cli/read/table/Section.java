package org.nomdd.cli.read.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;

/** The rows of a grid whose offsets lie in {@code [from, to)}. */
public record Section(Grid whole, int from, int to) implements Grid {
    @Override
    public Source source() {
        return whole.source();
    }

    @Override
    public Stream<List<Header>> openings() {
        return whole.openings()
                .filter(line -> line.stream()
                        .anyMatch(header ->
                                !header.cells().isEmpty() && header.offset() >= from && header.offset() < to));
    }

    @Override
    public void below(Header header, Consumer<List<Token>> action) {
        whole.below(header, row -> {
            if (row.get(0).offset() < to) {
                action.accept(row);
            }
        });
    }

    @Override
    public List<Token> firstBelow(Header header) {
        return whole.firstBelow(header);
    }

    @Override
    public Token name(Token cell) {
        return whole.name(cell);
    }

    @Override
    public boolean isNumber(Token cell) {
        return whole.isNumber(cell);
    }

    @Override
    public Optional<InputException> lackOfValue(Token cell) {
        return whole.lackOfValue(cell);
    }
}
