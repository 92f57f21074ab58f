package org.nomdd.cli;

import org.jspecify.annotations.Nullable;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how hard to reason. */
final class Filtering {
    @Option(
            names = "--filter",
            paramLabel = "F",
            description = "auto (the default), exact, relaxed, precedence or classic.")
    private @Nullable Filter filter;

    @Option(
            names = "--width",
            paramLabel = "W",
            converter = Positive.class,
            description = "The most nodes in a layer of the relaxed diagram. Default: 16.")
    private @Nullable Integer width;

    @Option(
            names = "--size-limit",
            paramLabel = "N",
            converter = Positive.class,
            description = "The most nodes and edges in a diagram, beyond which exact is refused. Default: 5000000.")
    private @Nullable Integer sizeLimit;

    Options options() {
        Options options = Options.defaults();
        options = filter == null ? options : options.withFilter(filter);
        options = width == null ? options : options.withWidth(width);
        return sizeLimit == null ? options : options.withSizeLimit(sizeLimit);
    }

    boolean isGiven() {
        return filter != null || width != null || sizeLimit != null;
    }

    static final class Positive implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("0*[1-9]\\d{0,9}") || Long.parseLong(text) > Integer.MAX_VALUE) {
                throw new TypeConversionException(
                        "'" + text + "' is not a whole number from 1 to " + Integer.MAX_VALUE);
            }
            return Integer.valueOf(text);
        }
    }
}
