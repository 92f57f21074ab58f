package org.nomdd.cli.read.draft;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.text.Quantities;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Units;
import org.nomdd.model.Task;

/** What the file says is at stake with each task: its costs of ending early and late, its weight and its value. */
final class Stakes {
    /** Costs may reach 2<sup>63</sup>, where times may reach 2<sup>58</sup>. */
    private static final BigDecimal ROOM = new BigDecimal("0.03125");

    private final Money money;
    private final Quantities costs = new Quantities();
    private final Quantities weightsAndValues = new Quantities();
    private final List<Map<Field, BigDecimal>> entries = new ArrayList<>();

    Stakes(Units units) {
        money = new Money(units);
    }

    /** Adds the next task. */
    void add(Map<Field, Token> fields, String label) {
        Token weight = fields.get(Field.WEIGHT);
        if (weight != null && fields.containsKey(Field.LATE_COST)) {
            throw weight.error(label + "weight is another name for late_cost; give only one of them");
        }
        Map<Field, BigDecimal> amounts = new EnumMap<>(Field.class);
        fields.forEach((field, token) -> {
            if (field.isMoney()) {
                amounts.put(
                        field,
                        (isAlwaysRounded(field) ? weightsAndValues : costs)
                                .notNegative(money.read(token), label + field));
            }
        });
        entries.add(amounts.isEmpty() ? Map.of() : amounts);
    }

    /** The prices of these tasks, which have these due dates and form these jobs. */
    List<Price> prices(List<Task> tasks, List<OptionalLong> ownDues, Collection<List<Integer>> jobs) {
        List<OptionalLong> dues = new ArrayList<>(ownDues);
        jobs.forEach(job -> share(job, dues));
        round(weightsAndValues, Stakes::isAlwaysRounded);
        if (costs.longest().isPresent()
                && costs.isTooFine(greatestCost(tasks, dues).multiply(ROOM))) {
            round(costs, field -> !isAlwaysRounded(field));
        }
        weightsAndValues.requireRoom(
                Scale.of(amounts(field -> field == Field.VALUE)).steps());
        if (dues.stream().anyMatch(OptionalLong::isPresent)) {
            Scale slope = Scale.of(amounts(field -> field != Field.VALUE));
            costs.requireRoom(slope.steps());
            weightsAndValues.requireRoom(slope.steps());
        }
        // An empty cell under "weight" must not bring back the cost of ending early.
        boolean weighted = has(Field.WEIGHT);
        return IntStream.range(0, tasks.size())
                .mapToObj(task -> {
                    Map<Field, BigDecimal> amounts = entries.get(task);
                    BigDecimal early =
                            weighted && !amounts.containsKey(Field.LATE_COST) ? BigDecimal.ZERO : BigDecimal.ONE;
                    return new Price(
                            dues.get(task),
                            amounts.getOrDefault(Field.EARLY_COST, early),
                            amounts.getOrDefault(Field.LATE_COST, amounts.getOrDefault(Field.WEIGHT, BigDecimal.ONE)),
                            Optional.ofNullable(amounts.get(Field.VALUE))
                                    .filter(value -> tasks.get(task).isOptional()));
                })
                .toList();
    }

    boolean has(Field field) {
        return entries.stream().anyMatch(amounts -> amounts.containsKey(field));
    }

    /** Repeats a due date and costs that are the job's on all of its tasks. */
    private void share(List<Integer> job, List<OptionalLong> dues) {
        List<OptionalLong> dates =
                job.stream().map(dues::get).filter(OptionalLong::isPresent).toList();
        Map<Field, BigDecimal> shared = new EnumMap<>(Field.class);
        for (Field field : List.of(Field.EARLY_COST, Field.LATE_COST, Field.WEIGHT)) {
            List<BigDecimal> given = job.stream()
                    .flatMap(task -> Stream.ofNullable(entries.get(task).get(field)))
                    .map(BigDecimal::stripTrailingZeros)
                    .toList();
            if (!isShared(given, job)) {
                return;
            }
            given.stream().findFirst().ifPresent(amount -> shared.put(field, amount));
        }
        if (isShared(dates, job) && !(shared.containsKey(Field.LATE_COST) && shared.containsKey(Field.WEIGHT))) {
            for (int task : job) {
                dates.stream().findFirst().ifPresent(due -> dues.set(task, due));
                Map<Field, BigDecimal> amounts = new EnumMap<>(shared);
                amounts.putAll(entries.get(task));
                entries.set(task, amounts);
            }
        }
    }

    /** Whether at most one task has a value, or all have the same. */
    private static boolean isShared(List<?> given, List<Integer> job) {
        return given.size() <= 1 || Collections.frequency(given, given.get(0)) == job.size();
    }

    private static boolean isAlwaysRounded(Field field) {
        return field == Field.WEIGHT || field == Field.VALUE;
    }

    private Stream<BigDecimal> amounts(Predicate<Field> which) {
        return entries.stream()
                .flatMap(amounts -> amounts.entrySet().stream())
                .filter(amount -> which.test(amount.getKey()))
                .map(Map.Entry::getValue);
    }

    /** About the most that a schedule could cost, in steps of time. */
    private BigDecimal greatestCost(List<Task> tasks, List<OptionalLong> dues) {
        double date = LongStream.concat(
                        tasks.stream().mapToLong(Task::release), dues.stream().flatMapToLong(OptionalLong::stream))
                .map(Math::abs)
                .reduce(0, Math::max);
        return amounts(field -> !isAlwaysRounded(field))
                .reduce(BigDecimal.ONE, BigDecimal::add)
                .multiply(BigDecimal.valueOf(
                        date + tasks.stream().mapToDouble(Task::duration).sum()));
    }

    private void round(Quantities numbers, Predicate<Field> which) {
        numbers.longest().ifPresent(token -> {
            token.warn("long decimals such as " + token.text() + " are rounded to " + Quantities.KEPT_DECIMALS
                    + " decimals");
            entries.stream()
                    .filter(amounts -> !amounts.isEmpty())
                    .forEach(amounts -> amounts.replaceAll((field, amount) -> which.test(field)
                            ? amount.setScale(Quantities.KEPT_DECIMALS, RoundingMode.HALF_UP)
                            : amount));
        });
    }
}
