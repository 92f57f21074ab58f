package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.text.Quantities;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Time.Count;

/** The ruler of a file without dates. Its step is that of the last decimal, or finer where a fraction needs it. */
final class NumberRuler implements Ruler {
    private final @Nullable Unit unit;
    private final boolean rounds;
    private final boolean roundsPlaced;
    private final BigInteger problemSteps;
    private final Scale scale;

    NumberRuler(Times times) {
        unit = times.units().withoutDates().orElse(null);
        refuseDates(times);
        Optional.ofNullable(unit).ifPresent(times.units()::chargeBy);
        List<Count> own =
                times.counts.stream().filter(count -> !count.role().isPlaced()).toList();
        reportSerialDates(times);
        rounds = times.numbers.longest().isPresent() && (times.numbers.isTooFine(work(own)) || areFloats(own));
        roundsPlaced = rounds || times.placedNumbers.isTooFine(BigDecimal.ZERO);
        report(times.numbers, rounds);
        report(times.placedNumbers, roundsPlaced && !rounds);
        problemSteps = steps(own.stream(), BigInteger.ONE);
        BigInteger steps =
                steps(times.counts.stream().filter(count -> count.role().isPlaced()), problemSteps);
        long widest = own.stream()
                .mapToLong(count ->
                        count.unit() == null || unit == null ? 1 : count.unit().seconds() / unit.seconds())
                .reduce(1, Math::max);
        times.numbers.requireRoom(steps.multiply(BigInteger.valueOf(widest)));
        scale = new Scale(steps, times.units().hasCellsWithUnits() ? String.valueOf(unit) : "", Optional.empty());
    }

    private static void refuseDates(Times times) {
        if (times.hasCalendar()) {
            throw times.file.error(
                    "has no dates for " + (times.options.hasCalendar() ? "--shifts or --holidays" : "the shifts")
                            + " to apply to; give the date of its time 0 with --start");
        } else if (!times.stamps.isEmpty()) {
            Token placed = times.stamps.get(0).token();
            throw placed.error(placed.quoted() + " is a date or a clock time, but the problem's times are numbers");
        }
    }

    private static void reportSerialDates(Times times) {
        times.dayNumber()
                .ifPresent(token -> token.warn(token.quoted() + " may be a spreadsheet's number for a date. It is read"
                        + " as a number, which is right only if the durations are in days; else save it as a date"));
    }

    private static BigDecimal work(List<Count> counts) {
        return counts.stream()
                .filter(count -> count.role() == Role.DURATION)
                .map(Count::number)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Long decimals that fit are exact, unless they plainly stand for simple fractions. */
    private static boolean areFloats(List<Count> counts) {
        List<BigDecimal> numbers =
                counts.stream().map(Count::number).filter(LongDecimals::isLong).toList();
        return numbers.stream().anyMatch(LongDecimals::isFloat)
                && numbers.stream()
                        .allMatch(number -> LongDecimals.simple(number).isPresent());
    }

    private static void report(Quantities numbers, boolean rounded) {
        numbers.longest()
                .filter(token -> rounded)
                .ifPresent(token -> token.warn("long decimals such as " + token.text() + " are rounded to "
                        + Quantities.KEPT_DECIMALS + " decimals, or to the exact fraction, such as 2/3, that they"
                        + " are within 1e-9 of"));
    }

    private BigInteger steps(Stream<Count> counts, BigInteger atLeast) {
        return counts.filter(count -> count.number().scale() > 0 || count.unit() != null)
                .map(this::parts)
                .distinct()
                .reduce(atLeast, (one, other) -> one.multiply(other).divide(one.gcd(other)));
    }

    private BigInteger parts(Count count) {
        boolean asWritten =
                isShort(count) || (count.unit() == null && value(count).equals(Fraction.of(count.number())));
        return asWritten
                ? BigInteger.TEN.pow(count.number().scale())
                : value(count).below();
    }

    /** Whether it is a bare number that nothing rounds. */
    private static boolean isShort(Count count) {
        return count.unit() == null && count.number().scale() < Scale.SHOWN_DECIMALS;
    }

    private Fraction value(Count count) {
        BigDecimal number = count.number();
        boolean placed = count.role().isPlaced();
        Fraction value = (placed ? roundsPlaced : rounds) && LongDecimals.isLong(number)
                ? LongDecimals.rounded(number)
                : Fraction.of(number);
        if (count.unit() != null && unit != null) {
            return value.times(count.unit().seconds(), unit.seconds());
        }
        return placed ? LongDecimals.printedStep(number, problemSteps).orElse(value) : value;
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public long whole(Time time) {
        Count count = (Count) time;
        if (isShort(count)) {
            return scale.toWhole(count.number());
        }
        Fraction value = value(count);
        return value.above().multiply(scale.steps().divide(value.below())).longValueExact();
    }
}
