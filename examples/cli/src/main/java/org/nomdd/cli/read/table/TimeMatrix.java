package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/** A table with a row for each job, and a column of times for each of its steps. */
final class TimeMatrix {
    private final Grid grid;
    private final List<Heading> stages;
    private final UnaryOperator<Token> plain;
    private int jobCount;
    /** By job and step, the machine. Without them, a step's heading names its machine. */
    private @Nullable Map<List<String>, Token> routes;

    /** {@code plain} gives a time in plain form. */
    TimeMatrix(Grid grid, List<Heading> stages, UnaryOperator<Token> plain) {
        this.grid = grid;
        this.stages = stages;
        this.plain = plain;
    }

    void routeBy(Rows machines) {
        Map<List<String>, Token> found = new HashMap<>();
        machines.forEach(
                (row, cells) -> false,
                (row, cells) -> found.put(jobAndStep(cells), Objects.requireNonNull(cells.get(Field.DURATION))));
        routes = found;
    }

    private static List<String> jobAndStep(Map<Field, Token> cells) {
        return Stream.of(Field.JOB, Field.STEP)
                .map(cells::get)
                .map(cell -> Names.fold(cell.text()))
                .toList();
    }

    /** The tasks of a row: one for each cell that has a time. */
    List<Map<Field, Token>> steps(List<Token> row, Map<Field, Token> ofJob) {
        List<Map<Field, Token>> steps = new ArrayList<>();
        ofJob.putIfAbsent(Field.JOB, row.get(0).withText("j" + ++jobCount));
        for (Heading stage : stages) {
            if (!Spelling.isNothing(stage.in(row))) {
                Token time = row.get(stage.column() - 1);
                grid.requireValue(time);
                Map<Field, Token> step = new EnumMap<>(ofJob);
                step.put(Field.DURATION, plain.apply(time));
                step.put(Field.STEP, time.withText(Integer.toString(stages.indexOf(stage) + 1)));
                Token machine = routes == null
                        ? time.withText(Spelling.trim(stage.cell().text().replaceFirst("[(\\[].*", "")))
                        : routes.get(jobAndStep(step));
                if (machine == null) {
                    throw time.error("the matrix of machines has no entry for this step");
                }
                step.put(Field.MACHINE, machine);
                if (!steps.isEmpty()) {
                    step.keySet().removeAll(Set.of(Field.PINNED, Field.FIRM));
                }
                steps.add(step);
            }
        }
        return steps;
    }
}
