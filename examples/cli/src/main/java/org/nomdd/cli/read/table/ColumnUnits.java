package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.draft.Money;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.DateOrder;
import org.nomdd.cli.read.time.Times;
import org.nomdd.cli.read.time.Unit;

/** The units that a table's headings give. Those of its times may differ if each has a fixed length. */
final class ColumnUnits {
    private static final Pattern DATE_PATTERN = Pattern.compile(
            "(?i)(([dmytj]{1,4}[-/. ]){2}[dmytj]{1,4}|date|date ?time|date and time|time|clock|utc|iso)([ t][hms:]+)?");
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d{1,9}):([0-5]\\d)");

    private final Map<Field, Unit> ofColumns = new EnumMap<>(Field.class);
    private final Optional<Unit> ofFile;

    ColumnUnits(Columns columns, Times times) {
        List<Heading> withUnits = new ArrayList<>();
        for (Field field : columns.fields()) {
            Heading heading = columns.heading(field);
            String unit = heading.unit().orElse("");
            if (field.isMoney() && field != Field.VALUE) {
                Money.rateUnit(unit).ifPresent(rate -> times.units().stateOfCost(heading.cell(), rate));
            } else if (field.isTime() && DATE_PATTERN.matcher(unit).matches()) {
                order(unit).ifPresent(times::state);
            } else if (field.isTime() && !unit.isEmpty()) {
                withUnits.add(heading);
                Unit.named(unit).ifPresent(known -> ofColumns.put(field, known));
            }
        }
        ofFile = Optional.ofNullable(ofColumns.get(Field.DURATION))
                .or(() -> ofColumns.values().stream().findFirst());
        if (!columns.fields().contains(Field.DURATION)) {
            return;
        }
        ofFile.ifPresent(times.units()::state);
        if (ofColumns.size() < withUnits.size()) {
            requireSame(withUnits, Heading::unit);
            times.units().stateUnknown(withUnits.get(0).cell());
        } else if (!ofColumns.containsKey(Field.DURATION)) {
            requireSame(
                    withUnits, heading -> heading.unit().flatMap(Unit::named).map(Unit::toString));
        }
    }

    private static Optional<DateOrder> order(String pattern) {
        String plain = pattern.toLowerCase(Locale.ROOT);
        return plain.matches("(d+|t+)\\Wm.*")
                ? Optional.of(DateOrder.DAY_FIRST)
                : Optional.of(DateOrder.MONTH_FIRST).filter(order -> plain.matches("m+\\Wd.*"));
    }

    private static void requireSame(List<Heading> headings, Function<Heading, Optional<String>> unit) {
        for (Heading heading : headings) {
            Heading first = headings.get(0);
            if (!unit.apply(heading)
                    .map(Spelling::plain)
                    .equals(unit.apply(first).map(Spelling::plain))) {
                throw heading.cell()
                        .error(first.cell().quoted() + " and " + heading.cell().quoted()
                                + " name different units; to have them converted, give each time one of "
                                + Spelling.list(List.of(Unit.values())));
            }
        }
    }

    /** Whether the cell under the heading of the durations shows that its row holds units. */
    static boolean isUnit(String cell) {
        return Unit.named(withoutBrackets(cell)).isPresent();
    }

    static String withoutBrackets(String cell) {
        return cell.replaceAll("^[(\\[]|[)\\]]$", "").strip();
    }

    /** The cell with its column's unit, where that is not the file's. Under minutes, 1:30 is 90 seconds. */
    Token complete(Field field, Token cell) {
        Unit unit = ofColumns.get(field);
        if (unit == Unit.MINUTES && (field == Field.DURATION || field == Field.MAX_DURATION)) {
            Matcher parts = MINUTES_AND_SECONDS.matcher(cell.text());
            if (parts.matches()) {
                return cell.withText(parts.group(1) + " min " + parts.group(2) + " s");
            }
        }
        return unit == null || ofFile.equals(Optional.of(unit)) ? cell : unit.after(cell);
    }
}
