package org.nomdd.cli.read.benchmark;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Task;

/** {@code jobs machines}, then for each job one {@code machine duration} pair a machine. Machines count from 0. */
public final class JobShopReader {
    private JobShopReader() {}

    public static Instance read(Source source, Times times) {
        Tokens tokens = new Tokens(source);
        Token first = tokens.next("the number of jobs");
        int jobCount = first.count("the number of jobs", Limits.TASKS);
        int machineCount = tokens.count("the number of machines", Limits.TASKS);
        if ((long) jobCount * machineCount > Limits.TASKS) {
            throw first.error("there are more operations than the limit of " + Limits.TASKS);
        }
        Draft draft = new Draft(times, "");
        for (int machine = 0; machine < machineCount; machine++) {
            draft.routes().register(first.withText(Integer.toString(machine)));
        }
        for (int job = 1; job <= jobCount; job++) {
            tokens.expectNewLine("job " + job);
            for (int step = 1; step <= machineCount; step++) {
                String name = "j" + job + "o" + step;
                Token machine = tokens.next("task " + name);
                int index = machine.count("task " + name + ": machine (counted from 0)", machineCount - 1);
                Map<Field, Token> fields = tokens.fields("task " + name, Field.DURATION);
                fields.put(Field.NAME, machine.withText(name));
                fields.put(Field.MACHINE, machine.withText(Integer.toString(index)));
                draft.add(machine, fields);
                if (step > 1) {
                    draft.precedences().add(machine.withText("j" + job + "o" + (step - 1)), machine.withText(name));
                }
            }
        }
        tokens.expectEnd(jobCount + " jobs");
        Instance shop = draft.instance(Optional.empty());
        BigDecimal work = shop.tasks().stream()
                .map(task -> BigDecimal.valueOf(task.duration()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        if (work.compareTo(BigDecimal.valueOf(Task.TIME_LIMIT)) > 0) {
            throw first.error("the durations add up to more than the limit of 2^58");
        }
        return shop;
    }
}
