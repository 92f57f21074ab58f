package org.nomdd.cli;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.read.GoalReader;
import org.nomdd.cli.read.table.ColumnOption;
import org.nomdd.cli.read.time.DateOrder;
import org.nomdd.cli.read.time.Shifts;
import org.nomdd.model.Filter;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Parses the values of options, with errors in the user's words rather than Java's. */
final class Values {
    private Values() {}

    static void registerWith(CommandLine commands) {
        choice(commands, Filter.class);
        choice(commands, Format.class);
        choice(commands, SolveCommand.Solver.class);
        choice(commands, DateOrder.class);
        commands.registerConverter(Goal.class, text -> parsed(text, GoalReader::read));
        commands.registerConverter(ColumnOption.class, text -> parsed(text, ColumnOption::parse));
        commands.registerConverter(Shifts.class, text -> parsed(text, Shifts::parse));
        commands.registerConverter(Charset.class, Values::encoding);
        commands.registerConverter(ZoneId.class, Values::zone);
        commands.registerConverter(BigDecimal.class, Values::number);
        commands.registerConverter(Double.class, text -> number(text).doubleValue());
    }

    private static <E extends Enum<E>> void choice(CommandLine commands, Class<E> type) {
        List<String> words = Arrays.stream(type.getEnumConstants())
                .map(value -> word(value.name()))
                .toList();
        commands.registerConverter(type, text -> {
            if (!words.contains(word(text))) {
                throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", words));
            }
            return type.getEnumConstants()[words.indexOf(word(text))];
        });
    }

    private static String word(String text) {
        return text.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <T> T parsed(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException malformed) {
            throw new TypeConversionException(malformed.getMessage());
        }
    }

    /** Windows gives its code pages by number alone. */
    private static Charset encoding(String text) {
        try {
            return Charset.forName(text.matches("125\\d|874|9(32|36|49|50)") ? "windows-" + text : text);
        } catch (IllegalArgumentException unknown) {
            throw new TypeConversionException(
                    "'" + text + "' is no encoding; try a name such as windows-1250, cp850, GBK or Shift_JIS");
        }
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException unknown) {
            throw new TypeConversionException(
                    "'" + text + "' is no time zone; try a name such as Europe/Berlin or America/Chicago");
        }
    }

    private static BigDecimal number(String text) {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException malformed) {
            throw new TypeConversionException("'" + text + "' is not a number");
        }
    }
}
