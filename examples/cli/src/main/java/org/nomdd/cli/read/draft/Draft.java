package org.nomdd.cli.read.draft;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Goal;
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
            Token name,
            Map<Field, Time> times,
            @Nullable Token longest,
            boolean optional,
            boolean pausable,
            @Nullable Step step) {}

    private record Step(String job, OptionalInt number) {}

    private final String namePrefix;
    private final Times times;
    private final Routes routes;
    private final Precedences precedences;
    private final Stakes stakes;
    private final Resources resources = new Resources();
    private final Map<String, List<Integer>> jobs = new HashMap<>();
    private final Map<Integer, String> families = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final Map<String, Integer> madeNames = new HashMap<>();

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

    public Resources resources() {
        return resources;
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
        name = register(name != null ? name : place.withText(defaultName(fields)));
        String task = "task " + name.text() + ": ";
        Step step = step(fields, task);
        Map<Field, Time> read = new EnumMap<>(Field.class);
        fields.forEach((field, token) ->
                field.role().ifPresent(role -> read.put(field, times.read(token, role, task + field))));
        stakes.add(fields, task);
        Optional.ofNullable(fields.get(Field.FAMILY)).ifPresent(family -> families.put(size(), family.text()));
        if (choices.isEmpty() && !read.containsKey(Field.DURATION)) {
            throw place.error(task + "duration is missing");
        }
        routes.add(name, choices, read.get(Field.DURATION));
        entries.add(new Entry(
                name,
                read,
                fields.get(Field.MAX_DURATION),
                truth(fields, Field.OPTIONAL, task).orElse(fields.containsKey(Field.VALUE)),
                truth(fields, Field.PAUSABLE, task).orElse(false),
                step));
        return name.text();
    }

    private String defaultName(Map<Field, Token> fields) {
        Token job = fields.get(Field.JOB);
        return job == null ? namePrefix + (size() + 1) : nameInJob(job, fields.get(Field.STEP));
    }

    /** A new name: "A.2" for step 2 of job A or for its second task, and "A.2.2" for a further task of that step. */
    public String nameInJob(Token job, @Nullable Token step) {
        String stem = job.text() + "." + (step != null ? step.text() : madeNames.merge(job.text(), 1, Integer::sum));
        int copy = madeNames.merge(stem, 1, Integer::sum);
        return copy == 1 ? stem : stem + "." + copy;
    }

    private @Nullable Step step(Map<Field, Token> fields, String task) {
        Token job = fields.get(Field.JOB);
        Token step = fields.get(Field.STEP);
        if (job == null) {
            if (step != null) {
                throw step.error(task + "it has a step, but no job");
            }
            return null;
        }
        checkName(job, task + Field.JOB);
        jobs.computeIfAbsent(job.text(), name -> new ArrayList<>()).add(size());
        return new Step(
                job.text(),
                step == null ? OptionalInt.empty() : OptionalInt.of(step.count(task + Field.STEP, Integer.MAX_VALUE)));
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
                .withRelease(time(entry, Field.RELEASE)
                        .orElse(Math.min(0, time(entry, Field.PINNED).orElse(0))))
                .withOptional(entry.optional())
                .withPausable(entry.pausable());
        OptionalLong deadline = time(entry, Field.DEADLINE);
        return deadline.isPresent() ? task.withDeadline(deadline.getAsLong()) : task;
    }

    private OptionalLong time(Entry entry, Field field) {
        return times.whole(entry.times().get(field));
    }

    private Scale scale() {
        return times.ruler().scale();
    }

    /**
     * The instance of these tasks. Every time must have been parsed by now.
     *
     * @param setups each knows all the tasks, in their order
     * @param setupsPause whether setups pause for breaks
     */
    public Instance instance(PerMachine<Setups> setups, boolean setupsPause, PerMachine<Breaks> breaks) {
        List<Task> tasks = tasks();
        // The builder copies any other list for each machine.
        List<String> names = List.copyOf(tasks.stream().map(Task::name).toList());
        ShopBuilder shop = Shop.builder();
        List<Optional<Setups>> setupsOf = setups.of(routes.names(), "setups");
        List<Optional<Breaks>> breaksOf = breaks.of(routes.names(), "breaks");
        for (int index = 0; index < routes.names().size(); index++) {
            ShopBuilder.MachineBuilder machine =
                    shop.machine(routes.names().get(index)).setupsPause(setupsPause);
            setupsOf.get(index).ifPresent(given -> machine.setups(names, given));
            breaksOf.get(index).ifPresent(machine::breaks);
        }
        resources.addTo(shop);
        for (int task = 0; task < size(); task++) {
            describe(task, shop.task(tasks.get(task)));
        }
        precedences.addTo(shop, tasks, indices);
        List<OptionalLong> dues =
                entries.stream().map(entry -> time(entry, Field.DUE)).toList();
        Prices prices = new Prices(stakes.prices(tasks, dues, jobs.values()), scale());
        boolean onlyLate = !jobs.isEmpty()
                && !stakes.has(Field.EARLY_COST)
                && prices.usualGoal().equals(Goal.EARLINESS_TARDINESS);
        return new Instance(shop.build(), prices, onlyLate ? Goal.of(Goal.Term.TARDINESS) : prices.usualGoal())
                .withLabels(labels -> labels.withFamilies(families));
    }

    /** The same without breaks, and with the same setups on every machine. */
    public Instance instance(Optional<Setups> setups) {
        return instance(PerMachine.all(setups), true, PerMachine.all(Optional.empty()));
    }

    private void describe(int index, ShopBuilder.TaskBuilder task) {
        Entry entry = entries.get(index);
        routes.addModes(index, task, length -> task(entry, length, length));
        resources.addUses(entry.name().text(), task);
        time(entry, Field.PINNED).ifPresent(task::pinned);
        Step step = entry.step();
        if (step != null) {
            step.number().ifPresentOrElse(number -> task.job(step.job(), number), () -> task.job(step.job()));
        }
    }
}
