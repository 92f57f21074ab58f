package org.nomdd.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;

/** Every schedule of a {@link SeededShop} with its cost, from the manual's rules and the JSON alone. */
final class ShopBruteForce {
    record Placed(int task, String machine, int start, int end) {}

    /** The machine of a task that needs none. */
    static final String NONE = "-";

    private static final int MACHINES = 3;
    private static final List<String> COSTS = List.of("due", "early_cost", "late_cost");

    private final JsonNode file;
    private final JsonNode tasks;
    private final Map<String, Integer> weights;
    private final boolean everyPair;
    private final ObjLongConsumer<List<Placed>> found;

    /** Machine by machine, each in its order. */
    private final List<Placed> placed = new ArrayList<>();

    private ShopBruteForce(SeededShop shop, ObjLongConsumer<List<Placed>> found) {
        this.found = found;
        file = shop.file;
        tasks = file.get("tasks");
        weights = shop.weights;
        everyPair = file.path("setup_rule").asText().equals("all");
    }

    static void forEach(SeededShop shop, ObjLongConsumer<List<Placed>> found) {
        new ShopBruteForce(shop, found).extend(0, List.of(), 0, Integer.MIN_VALUE);
    }

    private void extend(int index, List<Placed> sequence, int setups, int makespan) {
        if (index > MACHINES) {
            conclude(setups, placed.isEmpty() ? 0 : makespan);
            return;
        }
        String machine = index == MACHINES ? NONE : "m" + index;
        int finish = binding(sequence).stream().mapToInt(this::finish).reduce(Integer.MIN_VALUE, Math::max);
        if (finish <= file.path("end_deadline").asInt(Integer.MAX_VALUE)) {
            int last = sequence.isEmpty()
                    ? 0
                    : state("end_setups", sequence.get(sequence.size() - 1).task());
            extend(index + 1, List.of(), setups + last, Math.max(makespan, finish));
        }
        for (int task = 0; task < tasks.size(); task++) {
            JsonNode data = tasks.get(task);
            int least = isPlaced(task) ? -1 : duration(data, machine);
            int most = data.path("max_duration").asInt(least);
            int deadline = data.path("deadline").asInt(SeededShop.LAST);
            for (int start = data.get("release").asInt(); least >= 0 && start <= deadline; start++) {
                for (int end = start + least; end <= deadline && work(machine, start, end) <= most; end++) {
                    Placed next = new Placed(task, machine, start, end);
                    if (work(machine, start, end) >= least
                            && fitsBreaks(next)
                            && follows(sequence, next)
                            && data.path("pinned").asInt(start) == start
                            && meetsStep(next)
                            && meetsLags(next)) {
                        int setup = sequence.isEmpty()
                                ? state("start_setups", task)
                                : setup(
                                        machine,
                                        sequence.get(sequence.size() - 1).task(),
                                        task);
                        placed.add(next);
                        if (machine.equals(NONE)) {
                            extend(index + 1, List.of(), setups, Math.max(makespan, end));
                        } else {
                            extend(
                                    index,
                                    Stream.concat(sequence.stream(), Stream.of(next))
                                            .toList(),
                                    setups + setup,
                                    makespan);
                        }
                        placed.remove(next);
                    }
                }
            }
        }
    }

    private boolean isPlaced(int task) {
        return placed.stream().anyMatch(one -> one.task() == task);
    }

    /** Negative if the task cannot use the machine. */
    private static int duration(JsonNode task, String machine) {
        boolean listed = (machine.equals(NONE)
                        && task.path("machines").isArray()
                        && task.get("machines").isEmpty())
                || task.path("machine").asText().equals(machine)
                || task.path("machines").path(0).asText().equals(machine)
                || task.path("machines").path(1).asText().equals(machine);
        return listed
                ? task.get("duration").asInt()
                : task.path("machines").path(machine).asInt(-1);
    }

    private boolean works(String machine, int time) {
        JsonNode breaks = file.path(machine.equals(NONE) ? "" : "breaks");
        for (JsonNode pause : breaks.isObject() ? breaks.path(machine) : breaks) {
            if (pause.get(0).asInt() <= time && time < pause.get(1).asInt()) {
                return false;
            }
        }
        return true;
    }

    private int work(String machine, int from, int to) {
        int work = 0;
        for (int time = from; time < to; time++) {
            work += works(machine, time) ? 1 : 0;
        }
        return work;
    }

    private boolean fitsBreaks(Placed at) {
        boolean atStart = works(at.machine(), at.start());
        boolean atEnd = works(at.machine(), at.end() - 1);
        if (at.start() == at.end()) {
            return atStart || atEnd;
        }
        return tasks.get(at.task()).get("pausable").asBoolean()
                ? atStart && atEnd
                : work(at.machine(), at.start(), at.end()) == at.end() - at.start();
    }

    /** The tasks whose setups bind whatever comes next. */
    private List<Placed> binding(List<Placed> sequence) {
        return everyPair || sequence.isEmpty() ? sequence : sequence.subList(sequence.size() - 1, sequence.size());
    }

    private boolean follows(List<Placed> sequence, Placed next) {
        if (file.has("start_time")
                && !next.machine().equals(NONE)
                && (everyPair || sequence.isEmpty())
                && !hasTime(file.get("start_time").asInt(), state("start_setups", next.task()), next)) {
            return false;
        }
        return binding(sequence).stream()
                .allMatch(one -> hasTime(one.end(), setup(next.machine(), one.task(), next.task()), next));
    }

    private boolean hasTime(int from, int setup, Placed next) {
        return from <= next.start() && setupTime(next.machine(), from, next.start()) >= setup;
    }

    private int setupTime(String machine, int from, int to) {
        return file.path("setups_pause").asBoolean(true) ? work(machine, from, to) : to - from;
    }

    private int finish(Placed last) {
        int time = last.end();
        while (setupTime(last.machine(), last.end(), time) < state("end_setups", last.task())) {
            time++;
        }
        return time;
    }

    private int family(int task) {
        return tasks.get(task).path("family").asText().equals("f1") ? 1 : 0;
    }

    private int setup(String machine, int from, int to) {
        JsonNode setups = file.path("setups");
        return (setups.isObject() ? setups.path(machine) : setups)
                .path(family(from))
                .path(family(to))
                .asInt();
    }

    private int state(String key, int task) {
        return file.path(key).path(family(task)).asInt();
    }

    /** A task that is placed later follows on its machine, so it cannot be the earlier step there. */
    private boolean meetsStep(Placed next) {
        JsonNode own = tasks.get(next.task()).path("step");
        return placed.stream()
                .filter(other -> own.isInt() && tasks.get(other.task()).has("step"))
                .allMatch(other -> {
                    int order =
                            own.asInt() - tasks.get(other.task()).get("step").asInt();
                    return order == 0
                            || (order > 0
                                    ? other.end() <= next.start()
                                    : next.end() <= other.start()
                                            && !other.machine().equals(next.machine()));
                });
    }

    private boolean isOverloaded() {
        return placed.stream()
                .anyMatch(one -> placed.stream()
                                .filter(at -> at.start() <= one.start() && one.start() < at.end())
                                .mapToInt(at -> tasks.get(at.task())
                                        .path("uses")
                                        .path("crew")
                                        .asInt())
                                .sum()
                        > file.path("resources").path("crew").asInt());
    }

    /** Whether the job's two tasks repeat each of these fields, or only one has it. */
    private boolean isJobs(List<String> keys) {
        JsonNode first = tasks.get(0);
        JsonNode second = tasks.get(1);
        return first.has("job")
                && keys.stream()
                        .allMatch(key -> !second.has(key) || second.get(key).equals(first.get(key)));
    }

    private boolean meetsLags(Placed next) {
        for (JsonNode lag : file.get("precedences")) {
            int before = lag.get("before").asText().charAt(1) - '0';
            int after = lag.get("after").asText().charAt(1) - '0';
            int min = lag.get("min_lag").asInt();
            for (Placed other : placed) {
                boolean forwards = before == other.task() && after == next.task();
                boolean backwards = before == next.task() && after == other.task();
                int gap = forwards ? next.start() - other.end() : other.start() - next.end();
                boolean outOfOrder = backwards && min == 0 && other.machine().equals(next.machine());
                if (outOfOrder
                        || ((forwards || backwards)
                                && (gap < min || gap > lag.path("max_lag").asInt(gap)))) {
                    return false;
                }
            }
        }
        return true;
    }

    private void conclude(int setups, int makespan) {
        if (isOverloaded()) {
            return;
        }
        long cost = weight("setup") * setups + weight("makespan") * makespan;
        for (int task = 0; task < tasks.size(); task++) {
            if (!isPlaced(task) && !tasks.get(task).has("value")) {
                return;
            }
            cost += isPlaced(task) ? 0 : tasks.get(task).get("value").asInt();
        }
        int lateness = Integer.MIN_VALUE;
        for (Placed at : placed) {
            boolean inJob = at.task() < 2 && isJobs(COSTS);
            JsonNode task = tasks.get(inJob ? 0 : at.task());
            boolean isLast = placed.stream()
                    .filter(one -> one.task() < 2)
                    .max(Comparator.comparingInt(Placed::end))
                    .equals(Optional.of(at));
            int late = task.get("late_cost").asInt();
            int delay = at.end() - task.path("due").asInt(at.end());
            lateness = task.has("due") ? Math.max(lateness, delay) : lateness;
            boolean sameWeights = tasks.get(0).has("job")
                    && tasks.get(0).get("late_cost").equals(tasks.get(1).get("late_cost"));
            cost += (inJob || (at.task() < 2 && sameWeights)) && !isLast ? 0 : weight("completion") * late * at.end();
            cost += inJob && !isLast
                    ? 0
                    : (weight("tardiness") + weight("earliness-tardiness")) * late * Math.max(0, delay)
                            + weight("earliness-tardiness")
                                    * task.path("early_cost").asInt()
                                    * Math.max(0, -delay)
                            + weight("late-jobs") * (delay > 0 ? late : 0);
        }
        found.accept(
                placed,
                cost
                        + (lateness == Integer.MIN_VALUE ? 0 : weight("max-lateness") * lateness)
                        + weight("max-tardiness") * Math.max(0, lateness));
    }

    private long weight(String term) {
        return weights.getOrDefault(term, 0);
    }
}
