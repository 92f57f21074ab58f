package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Layout.Mode;
import org.nomdd.cli.instance.Layout.Station;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Prices;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.read.Routes.Choice;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.shop.Shop.Lag;

/** The tasks while their file is being read. They keep their decimals until the last number is known. */
final class Draft {
    private record Entry(
            Token name, Map<Field, BigDecimal> numbers, BigDecimal slowest, boolean optional, boolean pausable) {
        boolean has(Field field) {
            return numbers.containsKey(field);
        }

        long time(Field field, Scale scale) {
            return scale.toWhole(numbers.getOrDefault(field, BigDecimal.ZERO));
        }

        BigDecimal lateCost() {
            return numbers.getOrDefault(Field.LATE_COST, numbers.getOrDefault(Field.WEIGHT, BigDecimal.ONE));
        }
    }

    private final String namePrefix;
    private final Quantities times;
    private final Routes routes;
    private final Precedences precedences;
    private final Quantities weights = new Quantities(0);
    private final Quantities values = new Quantities(0);
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();

    /** A draft that calls a nameless task by the prefix and its number. */
    Draft(Source source, String namePrefix) {
        this.times = new Quantities(source.leastDecimals());
        this.namePrefix = namePrefix;
        routes = new Routes(times);
        precedences = new Precedences(times);
    }

    /** Where the file's other times, such as setups, must be parsed. */
    Quantities times() {
        return times;
    }

    int size() {
        return entries.size();
    }

    Routes routes() {
        return routes;
    }

    Precedences precedences() {
        return precedences;
    }

    /** Adds the task that stands at {@code place}, on the machine that its fields name, and returns its name. */
    String add(Token place, Map<Field, Token> fields) {
        Token machine = fields.get(Field.MACHINE);
        return add(place, fields, machine == null ? List.of() : List.of(new Choice(machine, null)));
    }

    /** The same, for a task that runs on one of these machines. */
    String add(Token place, Map<Field, Token> fields, List<Choice> choices) {
        if (size() == Limits.TASKS) {
            throw place.error("there are more tasks than the limit of " + Limits.TASKS);
        }
        Token name = fields.get(Field.NAME);
        name = register(name != null ? name : place.withText(namePrefix + (size() + 1)));
        String task = "task " + name.text() + ": ";
        Map<Field, BigDecimal> numbers = new EnumMap<>(Field.class);
        fields.forEach((field, token) -> {
            BiFunction<Token, String, BigDecimal> parser = switch (field) {
                case RELEASE, DEADLINE, DUE -> times::signed;
                case DURATION, MAX_DURATION -> times::notNegative;
                case EARLY_COST, LATE_COST, WEIGHT -> weights::notNegative;
                case VALUE -> values::notNegative;
                default -> null;
            };
            if (parser != null) {
                numbers.put(field, parser.apply(token, task + field));
            }
        });
        List<BigDecimal> durations = routes.add(name, choices, numbers.get(Field.DURATION));
        if (durations.isEmpty()) {
            throw place.error(task + "duration is missing");
        }
        numbers.put(Field.DURATION, Collections.min(durations));
        BigDecimal duration = Collections.max(durations);
        Token longest = fields.get(Field.MAX_DURATION);
        if (longest != null && duration.compareTo(numbers.get(Field.MAX_DURATION)) > 0) {
            throw longest.wrong(task + Field.MAX_DURATION, "at least its duration, " + duration.toPlainString());
        }
        Token weight = fields.get(Field.WEIGHT);
        if (weight != null && fields.containsKey(Field.LATE_COST)) {
            throw weight.error(task + "weight is another name for late_cost; give only one of them");
        }
        boolean optional = truth(fields, Field.OPTIONAL, task).orElse(fields.containsKey(Field.VALUE));
        entries.add(new Entry(
                name,
                numbers,
                duration,
                optional,
                truth(fields, Field.PAUSABLE, task).orElse(false)));
        return name.text();
    }

    private static Optional<Boolean> truth(Map<Field, Token> fields, Field field, String task) {
        return Optional.ofNullable(fields.get(field)).map(token -> Spelling.truth(token, task + field));
    }

    static void checkName(Token name, String field) {
        if (name.text().isBlank() || name.text().length() > Limits.NAME_LENGTH) {
            throw name.wrong(field, "visible text within the limit of " + Limits.NAME_LENGTH + " characters");
        }
        if (name.text().codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw name.error(field + " has a character that no text file can hold");
        }
    }

    private Token register(Token name) {
        checkName(name, "name");
        Integer earlier = indices.putIfAbsent(name.text(), size());
        if (earlier != null) {
            throw name.error("task " + name.text() + ": name is used twice, first at "
                    + entries.get(earlier).name().place());
        }
        return name;
    }

    /** The tasks in whole units. Every time must have been parsed by now. */
    Problem problem() {
        Scale scale = times.scale();
        return Problem.of(entries.stream()
                .map(entry -> task(entry, scale, entry.time(Field.DURATION, scale), scale.toWhole(entry.slowest())))
                .toList());
    }

    private static Task task(Entry entry, Scale scale, long least, long most) {
        Task task = Task.of(entry.name().text(), least)
                .withMaxDuration(entry.has(Field.MAX_DURATION) ? entry.time(Field.MAX_DURATION, scale) : most)
                .withRelease(entry.time(Field.RELEASE, scale));
        if (entry.has(Field.DEADLINE)) {
            task = task.withDeadline(entry.time(Field.DEADLINE, scale));
        }
        return task.withOptional(entry.optional()).withPausable(entry.pausable());
    }

    Machine machine() {
        return machine(problem());
    }

    /** The machine for {@link #problem()} with its setups and breaks added, in a format that has only one. */
    Machine machine(Problem problem) {
        return (Machine) instance(problem, Map.of());
    }

    /**
     * The instance for {@link #problem()} with its setups and common breaks added: one machine if that will do.
     *
     * @param ownBreaks the breaks of single machines, by name, in place of the common ones
     */
    Instance instance(Problem problem, Map<Token, Breaks> ownBreaks) {
        if (routes.hasSeveralMachines() || precedences.hasLags()) {
            return shop(problem, ownBreaks);
        }
        Problem ordered = problem.withPrecedences(orders(precedences.whole(indices).stream()));
        Station only = routes.stations(problem.breaks(), ownBreaks).get(0);
        Prices prices = prices();
        return new Machine(only.name(), ordered.withBreaks(only.breaks()), prices, times.scale(), prices.usualGoal());
    }

    /** The same as a shop, whatever it holds. */
    Shop shop(Problem problem, Map<Token, Breaks> ownBreaks) {
        Scale time = times.scale();
        List<Task> tasks = problem.tasks();
        List<Mode> modes = IntStream.range(0, size())
                .boxed()
                .flatMap(task -> routes.modes(
                        task,
                        tasks.get(task),
                        length -> task(entries.get(task), time, time.toWhole(length), time.toWhole(length))))
                .toList();
        List<Lag> lags = precedences.whole(indices);
        // Times do not order two tasks of length zero at one instant, so their machine must.
        List<Precedence> ties = orders(lags.stream()
                .filter(lag -> lag.min() == 0
                        && tasks.get(lag.before()).duration() == 0
                        && tasks.get(lag.after()).duration() == 0));
        Layout layout = new Layout(routes.stations(problem.breaks(), ownBreaks), modes, lags);
        Prices prices = prices();
        return new Shop(problem.withPrecedences(ties), layout, prices, time, prices.usualGoal());
    }

    private static List<Precedence> orders(Stream<Lag> lags) {
        return lags.map(lag -> new Precedence(lag.before(), lag.after())).toList();
    }

    private Prices prices() {
        Scale time = times.scale();
        List<Price> tasks = entries.stream().map(entry -> price(entry, time)).toList();
        return entries.stream().anyMatch(entry -> entry.has(Field.DUE))
                ? new Prices(tasks, dueCosts(time, weights.scale()), weights.scale())
                : new Prices(tasks, List.of(), Scale.WHOLE);
    }

    private static Price price(Entry entry, Scale time) {
        return new Price(
                entry.has(Field.DUE) ? OptionalLong.of(entry.time(Field.DUE, time)) : OptionalLong.empty(),
                entry.lateCost(),
                Optional.ofNullable(entry.numbers().get(Field.VALUE)).filter(value -> entry.optional()));
    }

    private List<Cost> dueCosts(Scale time, Scale slope) {
        // An empty cell under "weight" must not bring back the cost of ending early.
        boolean weighted = entries.stream().anyMatch(entry -> entry.has(Field.WEIGHT));
        return entries.stream()
                .map(entry -> {
                    BigDecimal early = entry.numbers()
                            .getOrDefault(
                                    Field.EARLY_COST,
                                    weighted && !entry.has(Field.LATE_COST) ? BigDecimal.ZERO : BigDecimal.ONE);
                    return entry.has(Field.DUE)
                            ? Cost.earlinessTardiness(
                                    entry.time(Field.DUE, time), slope.toWhole(early), slope.toWhole(entry.lateCost()))
                            : Cost.zero();
                })
                .toList();
    }
}
