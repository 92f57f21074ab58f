package org.nomdd.benchmarks;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.nomdd.model.Cost;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/** Just-in-time job shops of ten jobs on two machines. The routings are constraints of the host. */
final class JitShopTable {
    /** The files' prices have two decimals. */
    private static final int DECIMALS = 2;

    private JitShopTable() {}

    static Table measure(Bench bench) {
        Path home = bench.data().resolve("machines");
        Table table = new Table("Instance", "Known value", "Cost", "Proved in");
        List<Trial> runs = new ArrayList<>();
        SideTables.warmUp();
        try (CSVParser rows = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(Files.newBufferedReader(home.resolve("values.csv")))) {
            for (CSVRecord row : rows) {
                String name = row.get("instance");
                if (name.matches("just-in-time/.*_10x2\\.json")) {
                    Trial run = ConstraintTable.logged(
                            name, Contender.CHOCO.toString(), PlantModel.withNomdd(read(home.resolve(name)), 10));
                    long known = whole(row.get("value"));
                    if (run.bound()
                            .filter(bound -> bound.longValueExact() > known)
                            .isPresent()) {
                        throw new IllegalStateException(name + ": " + run + " contradicts the known value " + known);
                    }
                    runs.add(run);
                    table.add(
                            name.replaceAll(".*/|\\.json", ""),
                            row.get("value"),
                            run.cost()
                                    .map(cost -> cost.movePointLeft(DECIMALS).toPlainString())
                                    .orElse("no schedule"),
                            SideTables.proof(run));
                }
            }
        } catch (IOException problem) {
            throw new UncheckedIOException("cannot read the shops in " + home, problem);
        }
        return table.add("All", "", "", Trial.provedOf(runs));
    }

    private static Plant read(Path file) throws IOException {
        List<Map<String, String>> operations = new ArrayList<>();
        List<String> routed = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            String section = "";
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.FIELD_NAME
                        && json.getParsingContext().getParent().inRoot()) {
                    section = json.currentName();
                } else if (section.equals("tasks") && token == JsonToken.START_OBJECT) {
                    operations.add(new HashMap<>());
                } else if (section.equals("tasks") && token.isScalarValue()) {
                    operations.get(operations.size() - 1).put(json.currentName(), json.getText());
                } else if (section.equals("precedences") && token.isScalarValue()) {
                    routed.add(json.getText());
                }
            }
        }
        return plant(operations, routed);
    }

    private static Plant plant(List<Map<String, String>> operations, List<String> routed) {
        List<Task> tasks = new ArrayList<>();
        List<Cost> costs = new ArrayList<>();
        Map<String, List<Integer>> machines = new TreeMap<>();
        for (Map<String, String> operation : operations) {
            machines.computeIfAbsent(field(operation, "machine"), unused -> new ArrayList<>())
                    .add(tasks.size());
            tasks.add(Task.of(field(operation, "name"), Long.parseLong(field(operation, "duration"))));
            costs.add(Cost.earlinessTardiness(
                    Long.parseLong(field(operation, "due")),
                    whole(field(operation, "early_cost")),
                    whole(field(operation, "late_cost"))));
        }
        Problem all = Problem.of(tasks);
        List<SideConstraint> routings = new ArrayList<>();
        for (int k = 0; k < routed.size(); k += 2) {
            int first = all.indexOf(routed.get(k));
            routings.add(new SideConstraint.Lag(
                    first,
                    all.indexOf(routed.get(k + 1)),
                    Math.toIntExact(tasks.get(first).duration())));
        }
        return new Plant(tasks, costs, List.copyOf(machines.values()), routings);
    }

    private static String field(Map<String, String> operation, String name) {
        String value = operation.get(name);
        if (value == null) {
            throw new IllegalArgumentException("the task " + operation + " has no " + name);
        }
        return value;
    }

    private static long whole(String price) {
        return new BigDecimal(price).movePointRight(DECIMALS).longValueExact();
    }
}
