package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a clock time or both, as they are written.
 *
 * @param day the date
 * @param second the time since midnight; without a date it may pass 24:00
 * @param offset the offset from UTC
 */
record Moment(Optional<Day> day, Optional<BigDecimal> second, Optional<ZoneOffset> offset) {
    private static final String YEAR = "(?<y>\\d{4}|\\d\\d)(?![\\d:])";
    private static final String DAY = "(?<d>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String NAME = "(?<m>\\p{L}{3,})\\.?";
    private static final List<Pattern> DATES = Stream.of(
                    "(?<y>\\d{4}|\\+\\d{5})[-/.年] ?(?<m>\\d\\d?|\\p{L}{3,})[-/.月] ?(?<d>\\d\\d?)(?!\\d)[日.]?",
                    "(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)(?=t)",
                    "(?<d>\\d\\d?)\\. ?(?<m>\\d\\d?)\\. ?" + YEAR,
                    DAY + "\\.?[-/ ]?(?:of |de )?" + NAME + ",?[-/ ]?(?:de )?" + YEAR,
                    NAME + "[-/ ]?" + DAY + "[-/, ]+" + YEAR)
            .map(Pattern::compile)
            .toList();
    private static final Pattern EITHER_WAY = Pattern.compile("(\\d\\d?)[-/](\\d\\d?)[-/]" + YEAR);
    private static final Pattern WEEK_DATE = Pattern.compile("\\d{4}-w\\d\\d-\\d");
    private static final Pattern WEEKDAY = Pattern.compile("(\\p{L}{2,})\\.?,? (.*)");
    private static final Pattern BEFORE_CLOCK = Pattern.compile("t|,? (?:at |- )?");
    private static final Pattern CLOCK = Pattern.compile("(?<h>\\d{1,4}?)"
            + "(?:(?<mark>[:.h]?)(?<min>[0-5]\\d)(?:\\k<mark>(?<s>[0-5]\\d(?:[.,]\\d+)?))?)?"
            + "(?: ?(?<half>[ap])\\.? ?m\\.?| ?h| uhr)?"
            + " ?(?<zone>(?:z|utc|gmt)?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)?)");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final int CENTURY = 2000;

    /** The text in lower case, with plain digits, spaces and dashes. */
    static String plain(String text) {
        String normal = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return SPACES.matcher(normal.strip())
                .replaceAll(" ")
                .replace('\u2212', '-')
                .replace('\u2013', '-');
    }

    static Optional<Moment> parse(String text) {
        String plain = plain(text);
        try {
            return dated(plain).or(() -> clock(Optional.empty(), plain)).or(() -> afterWeekday(plain));
        } catch (DateTimeException noSuchWeekOrOffset) {
            return Optional.empty();
        }
    }

    private static Optional<Moment> afterWeekday(String text) {
        Matcher named = WEEKDAY.matcher(text);
        return named.matches() && Words.weekday(named.group(1)).isPresent() ? dated(named.group(2)) : Optional.empty();
    }

    private static Optional<Moment> dated(String text) {
        for (Pattern spelling : DATES) {
            Matcher date = spelling.matcher(text);
            if (date.lookingAt()) {
                Day day = Day.of(year(date), month(date.group("m")), Integer.parseInt(date.group("d")));
                return on(day, text.substring(date.end()));
            }
        }
        Matcher date = EITHER_WAY.matcher(text);
        if (date.lookingAt()) {
            Day day = Day.eitherWay(year(date), Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)));
            return on(day, text.substring(date.end()));
        }
        if (date.usePattern(WEEK_DATE).lookingAt()) {
            Optional<LocalDate> day = Optional.of(
                    LocalDate.parse(date.group().toUpperCase(Locale.ROOT), DateTimeFormatter.ISO_WEEK_DATE));
            return on(new Day(day, day), text.substring(date.end()));
        }
        return Optional.empty();
    }

    private static int year(Matcher date) {
        return Integer.parseInt(date.group("y")) + (date.group("y").length() == 2 ? CENTURY : 0);
    }

    private static int month(String word) {
        return Character.isDigit(word.charAt(0))
                ? Integer.parseInt(word)
                : Words.month(word).map(Month::getValue).orElse(0);
    }

    private static Optional<Moment> on(Day day, String rest) {
        if (rest.isEmpty()) {
            return Optional.of(new Moment(Optional.of(day), Optional.empty(), Optional.empty()));
        }
        Matcher gap = BEFORE_CLOCK.matcher(rest);
        return gap.lookingAt() ? clock(Optional.of(day), rest.substring(gap.end())) : Optional.empty();
    }

    private static Optional<Moment> clock(Optional<Day> day, String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(clock.group("h"));
        String half = clock.group("half");
        // Alone, "8.30" is a number and "8h30" is a length.
        if (half != null ? hour > 12 : day.isEmpty() && !":".equals(clock.group("mark"))) {
            return Optional.empty();
        }
        BigDecimal second = Unit.HOURS
                .toSeconds(BigDecimal.valueOf(half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0)))
                .add(Unit.MINUTES.toSeconds(number(clock.group("min"))))
                .add(number(clock.group("s")));
        if (day.isPresent()
                ? second.compareTo(Unit.DAYS.toSeconds(BigDecimal.ONE)) > 0
                : !clock.group("zone").isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Moment(day, Optional.of(second), offset(clock)));
    }

    private static BigDecimal number(@Nullable String digits) {
        return digits == null ? BigDecimal.ZERO : new BigDecimal(digits.replace(',', '.'));
    }

    private static Optional<ZoneOffset> offset(Matcher clock) {
        String offset = clock.group("offset");
        if (offset == null) {
            return clock.group("zone").isEmpty() ? Optional.empty() : Optional.of(ZoneOffset.UTC);
        }
        return Optional.of(ZoneOffset.of(offset.replaceFirst("^(.)(\\d:)", "$10$2")));
    }
}
