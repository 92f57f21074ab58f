package org.nomdd.cli.read.benchmark;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;

/** The words of a benchmark file, which any white space separates. A '#' starts a comment. */
public final class Tokens {
    private final Source source;
    private final String text;
    private int at;
    private boolean startsLine = true;

    public Tokens(Source source) {
        this.source = source;
        this.text = source.text();
        skipBlanks();
    }

    public boolean hasNext() {
        return at < text.length();
    }

    /** Whether the next word is on the line of the last one. */
    public boolean lineContinues() {
        return hasNext() && !startsLine;
    }

    public Token next(String field) {
        if (!hasNext()) {
            throw source.at(text.stripTrailing().length()).error("the file ends before " + field);
        }
        int from = at;
        while (hasNext() && !Spelling.isBlank(text.charAt(at)) && text.charAt(at) != '#') {
            at++;
        }
        // These formats never group thousands, so a comma can only be a decimal mark.
        Token token = new Token(source, from, 0, text.substring(from, at).replace(',', '.'));
        startsLine = false;
        skipBlanks();
        return token;
    }

    int count(String field, int limit) {
        return next(field).count(field, limit);
    }

    /** The rest of the line, with NaN for a word that is no number. */
    public List<Double> line() {
        List<Double> numbers = new ArrayList<>();
        do {
            Token word = next("a number");
            numbers.add(word.isNumber() ? Double.parseDouble(word.text()) : Double.NaN);
        } while (lineContinues());
        return numbers;
    }

    /** Passes the next line and returns it in lower case, if it starts with a letter. */
    String caption() {
        int from = at;
        if (hasNext() && startsLine && Character.isLetter(text.charAt(at))) {
            line();
        }
        return text.substring(from, at).toLowerCase(Locale.ROOT);
    }

    /** The name, job and step of an operation, as in "j1o2". */
    static Map<Field, Token> operation(Token place, int job, int step) {
        Map<Field, Token> fields = new EnumMap<>(Field.class);
        fields.put(Field.NAME, place.withText("j" + job + "o" + step));
        fields.put(Field.JOB, place.withText("j" + job));
        fields.put(Field.STEP, place.withText(Integer.toString(step)));
        return fields;
    }

    /** The next words, as these fields of the task that {@code owner} names. */
    Map<Field, Token> fields(String owner, Field... fields) {
        Map<Field, Token> row = new EnumMap<>(Field.class);
        for (Field field : fields) {
            row.put(field, next(owner + "'s " + field));
        }
        return row;
    }

    /** A row of a square matrix, whose entry on the diagonal is passed over. */
    Time[] matrixRow(int row, int size, String field, Times times) {
        Time[] values = new Time[size];
        for (int column = 0; column < size; column++) {
            Token token = next(field);
            if (column == row && !token.isNumber()) {
                throw token.wrong(field, "a plain number");
            }
            values[column] = times.read(column == row ? token.withText("0") : token, Role.SETUP, field);
        }
        return values;
    }

    /** An empty token where the next word stands. */
    Token here() {
        return source.at(at);
    }

    /** Catches a missing or a stray number near its line, before it shifts all those that follow. */
    void expectNewLine(String owner) {
        if (lineContinues()) {
            throw here().error(owner + " should start a new line; this line or the last has a number too many or few");
        }
    }

    void expectEnd(String announced) {
        if (hasNext()) {
            throw here().error("the file goes on after the " + announced + " that its first line announces");
        }
    }

    private void skipBlanks() {
        while (hasNext() && (Spelling.isBlank(text.charAt(at)) || text.charAt(at) == '#')) {
            boolean endsLine = "#\r\n".indexOf(text.charAt(at)) >= 0;
            startsLine |= endsLine;
            at = endsLine ? Math.min(source.nextLine(at), text.length()) : at + 1;
        }
    }
}
