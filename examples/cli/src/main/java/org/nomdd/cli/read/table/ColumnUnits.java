package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.draft.Money;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.DateOrder;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Times;
import org.nomdd.cli.read.time.Unit;

/** The units that a table's headings give. Those of its times may differ if each has a fixed length. */
final class ColumnUnits {
    private static final Pattern DATE_PATTERN = Pattern.compile(
            "(?i)(([dmytj]{1,4}[-/. ]){2}[dmytj]{1,4}|date|date ?time|date and time|time|clock|utc|iso)([ t][hms:]+)?");
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d{1,9}):([0-5]\\d)");

    private final Map<Field, Unit> ofColumns = new EnumMap<>(Field.class);
    private final Optional<Unit> ofFile;

    ColumnUnits(Columns columns, Set<Field> fields, Times times) {
        List<Heading> withUnits = new ArrayList<>();
        for (Field field : fields) {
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
        Field work = work(fields);
        // Setups in minutes often stand beside durations in hours.
        ofFile = Optional.ofNullable(ofColumns.get(work))
                .or(() -> ofColumns.keySet().stream()
                        .filter(field -> field != Field.SETUP_TIME)
                        .map(ofColumns::get)
                        .findFirst())
                .filter(unit -> fields.contains(work) || fields.contains(Field.START));
        boolean known = ofColumns.size() == withUnits.size();
        if (!known || !ofColumns.containsKey(work)) {
            requireSame(withUnits);
        }
        // A schedule is in the units of its problem.
        if (fields.contains(work)) {
            if (Stream.of(Field.RELEASE, Field.DUE, Field.DEADLINE).anyMatch(ofColumns::containsKey)) {
                times.units().stateOfPoints();
            }
            ofFile.ifPresent(times.units()::state);
            withUnits.stream()
                    .filter(heading -> !known)
                    .map(Heading::cell)
                    .findFirst()
                    .ifPresent(times.units()::stateUnknown);
        }
    }

    private static Field work(Set<Field> fields) {
        return fields.contains(Field.TIME_PER_PIECE) ? Field.TIME_PER_PIECE : Field.DURATION;
    }

    private static Optional<DateOrder> order(String pattern) {
        String plain = pattern.toLowerCase(Locale.ROOT);
        return plain.matches("(d+|t+)\\Wm.*")
                ? Optional.of(DateOrder.DAY_FIRST)
                : Optional.of(DateOrder.MONTH_FIRST).filter(order -> plain.matches("m+\\Wd.*"));
    }

    private static String unit(Heading heading) {
        String written = heading.unit().orElse("");
        return Unit.named(written).map(Unit::toString).orElse(Spelling.plain(written));
    }

    private static void requireSame(List<Heading> headings) {
        for (Heading heading : headings) {
            Heading first = headings.get(0);
            if (!unit(heading).equals(unit(first))) {
                throw heading.cell()
                        .error(first.cell().quoted() + " and " + heading.cell().quoted()
                                + " name different units; to have them converted, give each time one of "
                                + Spelling.list(List.of(Unit.values())));
            }
        }
    }

    /** A row of units has no digits. It has a unit for the durations, or else neither a duration nor a name. */
    static boolean isRowOfUnits(List<Token> row, Columns columns) {
        Field work = work(columns.fields());
        if (row.isEmpty()
                || !columns.fields().contains(work)
                || row.stream().anyMatch(cell -> cell.text().chars().anyMatch(Character::isDigit))) {
            return false;
        }
        Heading duration = columns.heading(work);
        return Spelling.isNothing(duration.in(row))
                ? !columns.fields().contains(Field.NAME)
                        || Spelling.isNothing(columns.heading(Field.NAME).in(row))
                : duration.withUnitIn(row).unit().flatMap(Unit::named).isPresent();
    }

    /** The cell with its column's unit, where that is not the file's. Under minutes, 1:30 is 90 seconds. */
    Token complete(Field field, Token cell) {
        Unit unit = ofColumns.get(field);
        if (unit == Unit.MINUTES && field.role().filter(Role::isLength).isPresent()) {
            Matcher parts = MINUTES_AND_SECONDS.matcher(cell.text());
            if (parts.matches()) {
                return cell.withText(parts.group(1) + " min " + parts.group(2) + " s");
            }
        }
        return unit == null || ofFile.equals(Optional.of(unit)) ? cell : unit.after(cell);
    }
}
