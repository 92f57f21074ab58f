package org.nomdd.cli.read.time;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The names of months and weekdays, in full or cut short. English comes first. */
final class Words {
    private static final List<Locale> LANGUAGES = Stream.of("en", "de", "fr", "es", "it", "nl", "pt")
            .map(Locale::forLanguageTag)
            .toList();

    private Words() {}

    static Optional<Month> month(String word) {
        return find(word, Month.values(), (month, language) -> month.getDisplayName(TextStyle.FULL, language));
    }

    static Optional<DayOfWeek> weekday(String word) {
        return find(word, DayOfWeek.values(), (day, language) -> day.getDisplayName(TextStyle.FULL, language));
    }

    private static <T> Optional<T> find(String word, T[] all, BiFunction<T, Locale, String> name) {
        for (Locale language : LANGUAGES) {
            List<T> meant = Arrays.stream(all)
                    .filter(one ->
                            name.apply(one, language).toLowerCase(Locale.ROOT).startsWith(word))
                    .toList();
            if (meant.size() == 1) {
                return Optional.of(meant.get(0));
            }
        }
        return Optional.empty();
    }
}
