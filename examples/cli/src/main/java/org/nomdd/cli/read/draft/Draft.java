package org.nomdd.cli.read.draft;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Layout.Mode;
import org.nomdd.cli.instance.Layout.Station;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Prices;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Breaks;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.network.Shop.Lag;

/** The tasks while their file is being read. Their times stay as they are written until the last one is known. */
public final class Draft {
    /** What a table or JSON can say about a task. */
    public static final List<Field> FIELDS = List.of(
            Field.NAME,
            Field.RELEASE,
            Field.DURATION,
            Field.DEADLINE,
            Field.DUE,
            Field.EARLY_COST,
            Field.LATE_COST,
            Field.MAX_DURATION,
            Field.OPTIONAL,
            Field.WEIGHT,
            Field.VALUE,
            Field.PAUSABLE,
            Field.FAMILY,
            Field.MACHINE);

    private record Entry(
            Token name, Map<Field, Time> times, @Nullable Token longest, boolean optional, boolean pausable) {}

    private final String namePrefix;
    private final Times times;
    private final Routes routes;
    private final Precedences precedences;
    private final Stakes stakes;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();

    /** A draft that calls a nameless task by the prefix and its number. */
    public Draft(Times times, String namePrefix) {
        this.times = times;
        this.namePrefix = namePrefix;
        routes = new Routes(times);
        precedences = new Precedences(times);
        stakes = new Stakes(times.units());
    }

    public int size() {
        return entries.size();
    }

    public Routes routes() {
        return routes;
    }

    public Precedences precedences() {
        return precedences;
    }

    /** Adds the task that stands at {@code place}, on the machine that its fields name, and returns its name. */
    public String add(Token place, Map<Field, Token> fields) {
        Token machine = fields.get(Field.MACHINE);
        return add(place, fields, machine == null ? List.of() : List.of(new Choice(machine, null)));
    }

    /** The same, for a task that runs on one of these machines. */
    public String add(Token place, Map<Field, Token> fields, List<Choice> choices) {
        if (size() == Limits.TASKS) {
            throw place.error("there are more tasks than the limit of " + Limits.TASKS);
        }
        Token name = fields.get(Field.NAME);
        name = register(name != null ? name : place.withText(namePrefix + (size() + 1)));
        String task = "task " + name.text() + ": ";
        Map<Field, Time> read = new EnumMap<>(Field.class);
        fields.forEach((field, token) ->
                field.role().ifPresent(role -> read.put(field, times.read(token, role, task + field))));
        stakes.add(fields, task);
        if (choices.isEmpty() && !read.containsKey(Field.DURATION)) {
            throw place.error(task + "duration is missing");
        }
        routes.add(name, choices, read.get(Field.DURATION));
        entries.add(new Entry(
                name,
                read,
                fields.get(Field.MAX_DURATION),
                truth(fields, Field.OPTIONAL, task).orElse(fields.containsKey(Field.VALUE)),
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
    public Problem problem() {
        return Problem.of(IntStream.range(0, size())
                .mapToObj(task -> {
                    LongSummaryStatistics durations = routes.durations(task).summaryStatistics();
                    return task(entries.get(task), durations.getMin(), durations.getMax());
                })
                .toList());
    }

    private Task task(Entry entry, long least, long most) {
        long longest = time(entry, Field.MAX_DURATION).orElse(most);
        if (entry.longest() != null && longest < most) {
            throw entry.longest()
                    .wrong(
                            "task " + entry.name().text() + ": " + Field.MAX_DURATION,
                            "at least its duration, " + scale().formatLength(most));
        }
        Task task = Task.of(entry.name().text(), least)
                .withMaxDuration(longest)
                .withRelease(time(entry, Field.RELEASE).orElse(0))
                .withOptional(entry.optional())
                .withPausable(entry.pausable());
        OptionalLong deadline = time(entry, Field.DEADLINE);
        return deadline.isPresent() ? task.withDeadline(deadline.getAsLong()) : task;
    }

    private OptionalLong time(Entry entry, Field field) {
        Time time = entry.times().get(field);
        return time == null
                ? OptionalLong.empty()
                : OptionalLong.of(times.ruler().whole(time));
    }

    private Scale scale() {
        return times.ruler().scale();
    }

    public Machine machine() {
        return machine(problem());
    }

    /** The machine for {@link #problem()} with its setups and breaks added, in a format that has only one. */
    public Machine machine(Problem problem) {
        return (Machine) instance(problem, Map.of());
    }

    /**
     * The instance for {@link #problem()} with its setups and common breaks added: one machine if that will do.
     *
     * @param ownBreaks the breaks of single machines, by name, in place of the common ones
     */
    public Instance instance(Problem problem, Map<Token, Breaks> ownBreaks) {
        if (routes.hasSeveralMachines() || precedences.hasLags()) {
            return shop(problem, ownBreaks);
        }
        Problem ordered = problem.withPrecedences(orders(precedences.whole(indices).stream()));
        Station only = routes.stations(problem.breaks(), ownBreaks).get(0);
        Prices prices = prices(problem);
        return new Machine(only.name(), ordered.withBreaks(only.breaks()), prices, scale(), prices.usualGoal());
    }

    /** The same as a shop, whatever it holds. */
    public Shop shop(Problem problem, Map<Token, Breaks> ownBreaks) {
        List<Task> tasks = problem.tasks();
        List<Mode> modes = IntStream.range(0, size())
                .boxed()
                .flatMap(task -> routes.modes(task, tasks.get(task), length -> task(entries.get(task), length, length)))
                .toList();
        List<Lag> lags = precedences.whole(indices);
        // Times do not order two tasks of length zero at one instant, so their machine must.
        List<Precedence> ties = orders(lags.stream()
                .filter(lag -> lag.min() == 0
                        && tasks.get(lag.before()).duration() == 0
                        && tasks.get(lag.after()).duration() == 0));
        Layout layout = new Layout(routes.stations(problem.breaks(), ownBreaks), modes, lags);
        Prices prices = prices(problem);
        return new Shop(problem.withPrecedences(ties), layout, prices, scale(), prices.usualGoal());
    }

    private static List<Precedence> orders(Stream<Lag> lags) {
        return lags.map(lag -> new Precedence(lag.before(), lag.after())).toList();
    }

    private Prices prices(Problem problem) {
        return stakes.prices(
                problem.tasks(),
                entries.stream().map(entry -> time(entry, Field.DUE)).toList());
    }
}
