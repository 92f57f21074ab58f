package org.nomdd.cli.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.model.Breaks;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** A schedule of an instance, seen by machine and by job. */
public final class Plan {
    /**
     * What one machine does.
     *
     * @param machine its index in the shop, or {@link Mode#NO_MACHINE} for the steps that need none
     * @param name its name, which is empty for those steps and for the only machine of a file that names none
     * @param sequence its tasks by time
     */
    public record Station(int machine, String name, List<Placement> sequence) {
        /** The name, made fit to stand alone. */
        public String title() {
            return machine == Mode.NO_MACHINE ? "no machine" : name.matches("\\d+") ? "machine " + name : name;
        }
    }

    /**
     * How a job fares. A task that is in no job counts as a job of its own.
     *
     * @param name the job's
     * @param steps its present tasks by time; at least one
     * @param end the last of their ends
     * @param due the due date that it misses by most, or keeps most narrowly
     * @param delay by how much it misses that; 0 if it is on time
     */
    public record Job(String name, List<Placement> steps, long end, OptionalLong due, long delay) {
        public long start() {
            return steps.get(0).start();
        }

        public boolean isLate() {
            return delay > 0;
        }
    }

    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int PADDED_DIGITS = 20;

    public final ProblemFile file;
    public final Instance instance;
    public final Schedule schedule;

    private final Shop shop;
    private final String[] jobNames;
    private final List<Station> stations = new ArrayList<>();
    private final List<Job> jobs;
    private final long[] setups;
    private final Set<Integer> lastTasks = new HashSet<>();

    /** The schedule need not be valid. */
    public Plan(ProblemFile file, Schedule schedule) {
        this.file = file;
        instance = file.instance();
        this.schedule = schedule;
        shop = instance.shop();
        jobNames = new String[shop.tasks().size()];
        Arrays.fill(jobNames, "");
        shop.jobs().forEach(job -> job.tasks().forEach(task -> jobNames[task] = job.name()));
        List<List<Placement>> sequences = shop.sequences(schedule);
        for (int machine = 0; machine < sequences.size(); machine++) {
            stations.add(new Station(machine, shop.machines().get(machine).name(), sequences.get(machine)));
        }
        stations.sort(Comparator.comparing(station -> sortKey(station.name())));
        List<Placement> elsewhere = schedule.sequence().stream()
                .filter(placed -> machine(placed.task()).isEmpty())
                .toList();
        if (!elsewhere.isEmpty()) {
            stations.add(new Station(Mode.NO_MACHINE, "", elsewhere));
        }
        setups = new long[shop.tasks().size()];
        for (List<Placement> sequence : sequences) {
            for (int place = 0; place < sequence.size(); place++) {
                int task = sequence.get(place).task();
                setups[task] = setupBetween(place == 0 ? null : sequence.get(place - 1), task);
                if (place + 1 == sequence.size()) {
                    lastTasks.add(task);
                }
            }
        }
        jobs = findJobs();
    }

    /** Puts "mill 2" before "Mill 10". */
    private static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number ->
                        "0".repeat(Math.max(0, PADDED_DIGITS - number.group().length())) + number.group());
    }

    private List<Job> findJobs() {
        Stream<Job> named = shop.jobs().stream().flatMap(job -> job(job.name(), job.tasks()).stream());
        Stream<Job> single = IntStream.range(0, jobNames.length)
                .filter(task -> jobNames[task].isEmpty())
                .boxed()
                .flatMap(task -> job(name(task), List.of(task)).stream());
        return Stream.concat(named, single).toList();
    }

    private Optional<Job> job(String name, List<Integer> tasks) {
        List<Placement> steps = tasks.stream()
                .flatMap(task -> schedule.placement(task).stream())
                .sorted(Comparator.comparingLong(Placement::start))
                .toList();
        Optional<Placement> latest = steps.stream()
                .filter(step -> instance.due(step.task()).isPresent())
                .max(Comparator.comparingLong(this::lateness));
        return steps.stream()
                .map(Placement::end)
                .max(Comparator.naturalOrder())
                .map(end -> new Job(
                        name,
                        steps,
                        end,
                        latest.map(step -> instance.due(step.task())).orElse(OptionalLong.empty()),
                        Math.max(0, latest.map(this::lateness).orElse(0L))));
    }

    private long lateness(Placement placed) {
        return placed.end() - instance.due(placed.task()).orElse(placed.end());
    }

    /** Whether it has several machines or jobs, so that its list of tasks alone tells little. */
    public boolean isShop() {
        return stations.size() > 1 || shop.machines().isEmpty() || !shop.jobs().isEmpty();
    }

    /** The machines by name, so that their order does not depend on the file's rows. Steps without one come last. */
    public List<Station> stations() {
        return Collections.unmodifiableList(stations);
    }

    /** The jobs of which some task is present. */
    public List<Job> jobs() {
        return jobs;
    }

    /** The late jobs, the latest first. */
    public List<Job> lateJobs() {
        return jobs.stream()
                .filter(Job::isLate)
                .sorted(Comparator.comparingLong(Job::delay).reversed())
                .toList();
    }

    public String name(int task) {
        return shop.tasks().get(task).name();
    }

    /** Empty for a task that is in no job. */
    public String jobName(int task) {
        return jobNames[task];
    }

    /** Empty for a task that has none. */
    public String family(int task) {
        return instance.labels().families().getOrDefault(task, "");
    }

    /** The part of the machine's breaks that its working hours do not explain. */
    public Breaks downtime(int machine) {
        List<Breaks> downtime = instance.labels().downtime();
        return downtime.isEmpty() ? Breaks.none() : downtime.get(machine);
    }

    /** The mode of a present task. */
    public Mode mode(int task) {
        return shop.mode(schedule, task).orElseThrow();
    }

    /** The machine of a present task, if it needs one. */
    public Optional<Shop.Machine> machine(int task) {
        int machine = mode(task).machine();
        return machine == Mode.NO_MACHINE
                ? Optional.empty()
                : Optional.of(shop.machines().get(machine));
    }

    /** Empty if a present task needs no machine, or the file names none. */
    public String machineName(int task) {
        return machine(task).map(Shop.Machine::name).orElse("");
    }

    /** The breaks that stop a present task. */
    public Breaks breaks(int task) {
        return machine(task).map(Shop.Machine::breaks).orElse(Breaks.none());
    }

    /** The breaks that stop the setups around it. */
    public Breaks setupBreaks(int task) {
        return machine(task)
                .filter(Shop.Machine::setupsPause)
                .map(Shop.Machine::breaks)
                .orElse(Breaks.none());
    }

    /** The length of the setup before a present task. */
    public long setupBefore(int task) {
        return setups[task];
    }

    /** The length of the setup to the end state, which follows only a machine's last task. */
    public long setupAfter(int task) {
        return lastTasks.contains(task) ? setupToEnd(task) : 0;
    }

    /** From the start of the setup before a task to the end of the one after it. */
    public Range withSetups(Placement placed) {
        Breaks breaks = setupBreaks(placed.task());
        return new Range(
                breaks.startOfWork(placed.start(), setupBefore(placed.task())),
                breaks.endOfWork(placed.end(), setupAfter(placed.task())));
    }

    /** The time that a task takes, without its pauses. */
    public long work(Placement placed) {
        return openTime(breaks(placed.task()), placed.start(), placed.end());
    }

    /** The tasks that have too little time for their setup, each with the task before it. */
    public List<Precedence> crampedSetups() {
        List<Precedence> cramped = new ArrayList<>();
        for (Station station : stations) {
            for (int place = 1; place < station.sequence().size(); place++) {
                Placement before = station.sequence().get(place - 1);
                Placement after = station.sequence().get(place);
                // Tasks of length zero at one instant may be in any order, which only the checker explores.
                if (before.start() < before.end()
                        && before.end() <= after.start()
                        && after.start() < after.end()
                        && !follows(before, after)) {
                    cramped.add(new Precedence(before.task(), after.task()));
                }
            }
        }
        return cramped;
    }

    /** Whether a task starts after an earlier one of its machine and the setup between them. */
    boolean follows(Placement before, Placement after) {
        return setupBreaks(after.task()).endOfWork(before.end(), setupBetween(before, after.task())) <= after.start();
    }

    /** The setup before a task that comes right after another task of its machine, or first. */
    private long setupBetween(@Nullable Placement previous, int task) {
        int position = mode(task).position();
        return machine(task)
                .flatMap(Shop.Machine::setups)
                .map(times -> previous == null
                        ? times.fromStart(position)
                        : times.between(mode(previous.task()).position(), position))
                .orElse(0L);
    }

    /** The setup to the end state after a present task, if it were its machine's last. */
    long setupToEnd(int task) {
        return machine(task)
                .flatMap(Shop.Machine::setups)
                .map(times -> times.toEnd(mode(task).position()))
                .orElse(0L);
    }

    public boolean isLate(Placement placed) {
        return lateness(placed) > 0;
    }

    /** The time from {@code from} up to {@code to} that lies in no break. */
    public static long openTime(Breaks breaks, long from, long to) {
        Breaks met = breaks.within(from, to);
        long open = to - from;
        for (int k = 0; k < met.size(); k++) {
            open -= Math.min(to, met.end(k)) - Math.max(from, met.start(k));
        }
        return open;
    }
}
