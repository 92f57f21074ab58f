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
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Prices;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Breaks;
import org.nomdd.model.Setups;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;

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

    private List<Task> tasks() {
        return IntStream.range(0, size())
                .mapToObj(task -> {
                    LongSummaryStatistics durations = routes.durations(task).summaryStatistics();
                    return task(entries.get(task), durations.getMin(), durations.getMax());
                })
                .toList();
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

    /**
     * The instance of these tasks. Every time must have been parsed by now.
     *
     * @param setups between the tasks, on whichever machine they meet
     * @param breaks those of all machines
     * @param ownBreaks the breaks of single machines, by name, in place of the common ones
     */
    public Instance instance(Optional<Setups> setups, Breaks breaks, Map<Token, Breaks> ownBreaks) {
        List<Task> tasks = tasks();
        // The builder copies any other list for each machine.
        List<String> names = List.copyOf(tasks.stream().map(Task::name).toList());
        ShopBuilder shop = Shop.builder();
        for (ShopBuilder.MachineBuilder machine : routes.addMachines(shop, breaks, ownBreaks)) {
            setups.ifPresent(given -> machine.setups(names, given));
        }
        for (int task = 0; task < size(); task++) {
            Entry entry = entries.get(task);
            routes.addModes(task, shop.task(tasks.get(task)), length -> task(entry, length, length));
        }
        precedences.addTo(shop, tasks, indices);
        Prices prices = new Prices(
                stakes.prices(
                        tasks,
                        entries.stream().map(entry -> time(entry, Field.DUE)).toList()),
                scale());
        return new Instance(shop.build(), prices, prices.usualGoal());
    }

    /** The same without breaks. */
    public Instance instance(Optional<Setups> setups) {
        return instance(setups, Breaks.none(), Map.of());
    }
}
