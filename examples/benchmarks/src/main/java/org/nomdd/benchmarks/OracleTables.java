package org.nomdd.benchmarks;

import com.google.ortools.sat.CpModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.benchmarks.HarmTables.Way;
import org.nomdd.cli.cpsat.ModelFile;
import org.nomdd.cli.cpsat.NativeLibrary;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Mode;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

/** {@code Oracle.solve} on hand-written models of whole shops, and on model files under three conditions. */
final class OracleTables {
    private static final int SECONDS = Integer.getInteger("nomdd.seconds", 10);
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final String PLANTS = ".*_(6x60|12x150).json";

    private OracleTables() {}

    /** Beside plain CP-SAT, and the shop solver alone on all cores. */
    static Table shops(Bench bench) {
        List<Known> instances = new ArrayList<>(sample(bench, Family.PLANTS, PLANTS, 5));
        Stream.of(Family.JOBSHOP_LARGE, Family.JOBSHOP_TARDINESS, Family.FLEXIBLE_LARGE)
                .forEach(family -> instances.addAll(sample(bench, family, ".*", 1)));
        Table table = new Table("Shop", "Plain CP-SAT", "Shop solver", "`solve`", "Against the shop solver");
        for (Known known : instances) {
            Instance instance = known.read();
            Shop shop = withSetupsThroughBreaks(instance.shop());
            CpModel model = new PlantModel(shop, instance.objective()).model;
            Trial plain = run(known.name(), Way.PLAIN, model);
            Solution alone = Solver.of(shop, instance.objective())
                    .withThreads(CORES)
                    .withTimeLimit(Duration.ofSeconds(SECONDS))
                    .solve();
            long cost = alone.objective().orElseThrow();
            Trial ours = run(known.name(), Way.SOLVE, model);
            if (alone.bound().orElseThrow() > HarmTables.cost(ours)) {
                throw new IllegalStateException(known.name() + ": " + ours + " contradicts " + alone);
            }
            table.add(known.name(), cell(plain), cost, cell(ours), against(ours, (double) cost));
        }
        return table;
    }

    /** The plants with a constraint that the oracle does not read: at most two orders in progress for each machine. */
    static Table inProgress(Bench bench) {
        Table table = new Table("Plant", "Plain CP-SAT", "`solve`", "Against plain");
        for (Known known : sample(bench, Family.PLANTS, PLANTS, 3)) {
            Instance instance = known.read();
            CpModel model = new PlantModel(instance.shop(), instance.objective())
                    .withJobsInProgress(2 * instance.shop().machines().size())
                    .model;
            Trial plain = run(known.name(), Way.PLAIN, model);
            Trial ours = run(known.name(), Way.SOLVE, model);
            table.add(
                    known.name(),
                    cell(plain),
                    cell(ours),
                    plain.cost().isEmpty() ? "" : against(ours, HarmTables.cost(plain)));
        }
        return table;
    }

    /** Each file in this JVM, as the first call of another, and here again beside a busy process on each core. */
    static Table files(Bench bench) {
        Path folder = Path.of(System.getProperty(
                "nomdd.models", bench.data().resolve("cpsat-models").toString()));
        Table table = new Table("Model", "Plain CP-SAT", "`solve`", "As a first call", "On busy cores");
        if (!Files.isDirectory(folder)) {
            return table.add("skipped: the folder of models is missing", "", "", "", "");
        }
        NativeLibrary.load();
        try (Stream<Path> listed = Files.list(folder)) {
            for (Path file : bench.sample(
                    listed.filter(one -> isWanted(one.getFileName().toString()))
                            .sorted()
                            .toList(),
                    5)) {
                String name = file.getFileName().toString();
                CpModel model = ModelFile.read(file);
                Trial plain = run(name, Way.PLAIN, model);
                HarmTables.run(Way.SOLVE, model, 0, 1);
                Trial warm = run(name, Way.SOLVE, model);
                String cold =
                        new String(launch(file.toString()).getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                table.add(name, cell(plain), cell(warm), cold.strip(), cell(onBusyCores(name, model)));
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return table;
    }

    private static Trial onBusyCores(String name, CpModel model) throws IOException {
        List<Process> busy = new ArrayList<>();
        try {
            while (busy.size() < CORES) {
                busy.add(launch());
            }
            return run(name, Way.SOLVE, model);
        } finally {
            busy.forEach(Process::destroy);
        }
    }

    private static Process launch(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dnomdd.seconds=" + SECONDS,
                "-cp",
                System.getProperty("java.class.path"),
                OracleTables.class.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** Solves the model in a file, or without one keeps a core busy for longer than a run. */
    public static void main(String[] args) {
        if (args.length > 0) {
            NativeLibrary.load();
            System.out.println(cell(run("first call", Way.SOLVE, ModelFile.read(Path.of(args[0])))));
            return;
        }
        long begin = System.nanoTime();
        while (System.nanoTime() - begin < 3e9 * SECONDS) {
            // Only the load matters.
        }
    }

    private static boolean isWanted(String name) {
        return name.matches(System.getProperty("nomdd.kinds", ".*"));
    }

    private static List<Known> sample(Bench bench, Family family, String names, int count) {
        NativeLibrary.load();
        return bench.sample(
                family.instances(bench.data(), names).stream()
                        .filter(known -> isWanted(known.name()))
                        .toList(),
                count);
    }

    /** The shop that {@link PlantModel} states, whose setups do not pause. */
    private static Shop withSetupsThroughBreaks(Shop shop) {
        ShopBuilder builder = Shop.builder();
        for (Shop.Machine machine : shop.machines()) {
            ShopBuilder.MachineBuilder copy =
                    builder.machine(machine.name()).breaks(machine.breaks()).setupsPause(false);
            machine.setups()
                    .ifPresent(setups -> copy.setups(
                            machine.modes().stream()
                                    .map(mode -> shop.tasks().get(mode.task()).name())
                                    .toList(),
                            setups));
        }
        List<ShopBuilder.TaskBuilder> tasks =
                shop.tasks().stream().map(task -> builder.task(task.name())).toList();
        for (int task = 0; task < tasks.size(); task++) {
            for (Mode mode : shop.modes(task)) {
                tasks.get(task).on(shop.machineName(mode).orElseThrow(), mode.work());
            }
        }
        shop.jobs().forEach(job -> job.tasks().forEach(task -> tasks.get(task).job(job.name())));
        shop.lags()
                .forEach(lag -> builder.precedence(
                        shop.tasks().get(lag.before()).name(),
                        shop.tasks().get(lag.after()).name()));
        for (Shop.Resource resource : shop.resources()) {
            builder.resource(resource.name(), resource.capacity());
            resource.uses().forEach(use -> tasks.get(use.task()).uses(resource.name(), use.amount()));
        }
        return builder.build();
    }

    private static Trial run(String name, Way way, CpModel model) {
        return ConstraintTable.logged(name, way.name(), HarmTables.run(way, model, 1, SECONDS));
    }

    private static String cell(Trial trial) {
        return trial.cost().map(BigDecimal::toPlainString).orElse("no schedule")
                + (trial.proved() ? ", proved in " : " in ")
                + Table.seconds(trial.seconds());
    }

    private static String against(Trial trial, double cost) {
        return Table.percent(HarmTables.cost(trial) == cost ? 0 : 100 * (HarmTables.cost(trial) / cost - 1));
    }
}
