package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Token;

/** The units of time that have a fixed length. */
public enum Unit {
    SECONDS(1, "s sec secs second seconds"),
    MINUTES(60, "m min mins minute minutes mm:ss m:ss"),
    HOURS(3_600, "h hr hrs hour hours std h:mm hh:mm h:mm:ss hh:mm:ss"),
    DAYS(86_400, "d day days"),
    WEEKS(604_800, "w wk wks week weeks");

    private final long seconds;
    private final String names;

    Unit(long seconds, String names) {
        this.seconds = seconds;
        this.names = names;
    }

    /** The unit that a word such as "min", "Hrs." or "in days" names. */
    public static Optional<Unit> named(String word) {
        String plain = word.strip().toLowerCase(Locale.ROOT).replaceAll("^in |\\.$", "");
        return Arrays.stream(values())
                .filter(unit -> List.of(unit.names.split(" ")).contains(plain))
                .findFirst();
    }

    /** The cell with this unit behind it, if it is a bare number. */
    public Token after(Token cell) {
        return cell.isNumber() && cell.number("").scale() < Limits.NUMBER_LENGTH / 2
                ? cell.withText(cell.number("").toPlainString() + " " + this)
                : cell;
    }

    long seconds() {
        return seconds;
    }

    BigDecimal toSeconds(BigDecimal count) {
        return count.multiply(BigDecimal.valueOf(seconds));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
