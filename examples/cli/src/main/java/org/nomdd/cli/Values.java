package org.nomdd.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.read.GoalReader;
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
        commands.registerConverter(Goal.class, Values::goal);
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

    private static Goal goal(String text) {
        try {
            return GoalReader.read(text);
        } catch (IllegalArgumentException malformed) {
            throw new TypeConversionException(malformed.getMessage());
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
