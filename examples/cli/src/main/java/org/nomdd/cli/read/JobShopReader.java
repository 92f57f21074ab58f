package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Task;

/** {@code jobs machines}, then for each job one {@code machine duration} pair a machine. Machines count from 0. */
final class JobShopReader {
    private JobShopReader() {}

    static Shop read(Source source) {
        Tokens tokens = new Tokens(source);
        Token first = tokens.next("the number of jobs");
        int jobCount = first.count("the number of jobs", Limits.TASKS);
        int machineCount = tokens.next("the number of machines").count("the number of machines", Limits.TASKS);
        if ((long) jobCount * machineCount > Limits.TASKS) {
            throw first.error("there are more operations than the limit of " + Limits.TASKS);
        }
        Draft draft = new Draft(source, "");
        List<List<Integer>> jobs = new ArrayList<>();
        List<List<Integer>> machines = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(machineCount)
                .toList();
        for (int job = 1; job <= jobCount; job++) {
            tokens.expectNewLine("job " + job);
            jobs.add(IntStream.range(draft.size(), draft.size() + machineCount)
                    .boxed()
                    .toList());
            for (int step = 1; step <= machineCount; step++) {
                String name = "j" + job + "o" + step;
                Token machine = tokens.next("task " + name);
                machines.get(machine.count("task " + name + ": machine (counted from 0)", machineCount - 1))
                        .add(draft.size());
                Map<Field, Token> fields = tokens.fields("task " + name, Field.DURATION);
                fields.put(Field.NAME, machine.withText(name));
                draft.add(machine, fields);
            }
        }
        tokens.expectEnd(jobCount + " jobs");
        List<Task> tasks = draft.problem().tasks();
        Scale scale = draft.times().scale();
        BigDecimal work = tasks.stream()
                .map(task -> BigDecimal.valueOf(task.duration()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        if (work.compareTo(BigDecimal.valueOf(Task.TIME_LIMIT)) > 0) {
            throw first.error("the durations add up to more than the limit of 2^58");
        }
        return new Shop(tasks, jobs, machines, scale);
    }
}
