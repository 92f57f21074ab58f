package org.nomdd.cli.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Fixpoint;
import org.nomdd.shop.Interval;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Network;
import org.nomdd.shop.Refuted;
import org.nomdd.shop.Resource;
import org.nomdd.shop.Row;

/**
 * A job shop as a network with one variable for each operation, its start, narrowed to the fixpoint.
 *
 * <p>A shop's only deadline is a limit on its makespan. Without one any job can run first or as late as it likes, so
 * the order within each job already gives the exact windows.
 */
final class ShopWindows implements Windows {
    private final Shop shop;
    private final boolean limited;
    private final List<Interval> operations;
    private final Domains starts;
    private final Fixpoint fixpoint;
    private Optional<List<Integer>> conflict = Optional.empty();

    ShopWindows(Shop shop, Options options, OptionalLong maxMakespan) {
        if (!shop.isJobShop()) {
            throw new IllegalArgumentException("of the shops, only a job shop can be tightened");
        }
        this.shop = shop;
        limited = maxMakespan.isPresent();
        operations = IntStream.range(0, shop.tasks().size())
                .mapToObj(this::operation)
                .toList();
        starts = new Domains(operations.size(), task ->
                new long[] {0, Task.TIME_LIMIT - shop.tasks().get(task).duration()});
        long limit = Math.max(-1, Math.min(maxMakespan.orElse(Long.MAX_VALUE), Task.TIME_LIMIT));
        List<Row> rows =
                shop.jobs().stream().flatMap(job -> routing(job, limit)).toList();
        List<Resource> machines = IntStream.range(0, shop.layout().machines().size())
                .mapToObj(shop.layout()::modesOn)
                .filter(tasks -> limited && !tasks.isEmpty())
                .map(tasks -> new Resource(
                        "", tasks.stream().map(operations::get).toList(), List.of(), Optional.empty(), List.of()))
                .toList();
        fixpoint = new Fixpoint(new Network(machines, rows), starts, options);
        try {
            Row.propagate(rows, starts, () -> false);
            fixpoint.complete();
        } catch (Refuted refuted) {
            conflict = shop.jobs().stream()
                    .filter(job -> routing(job, limit).anyMatch(row -> starts.max(row.slack()) < 0))
                    .findFirst();
            List<Interval> onMachine = fixpoint.conflict(options.cancellation());
            if (conflict.isEmpty() || !onMachine.isEmpty()) {
                conflict = Optional.of(onMachine.stream().map(Interval::index).toList());
            }
        }
    }

    private Interval operation(int index) {
        Task task = shop.tasks().get(index);
        Linear start = Linear.variable(index);
        return new Interval(
                index, task.name(), start, Linear.constant(task.duration()), start.plus(task.duration()), List.of());
    }

    /** Each operation ends before the next one starts, and the last one by the limit. */
    private Stream<Row> routing(List<Integer> job, long limit) {
        return IntStream.range(0, job.size()).mapToObj(step -> {
            Linear next =
                    step + 1 < job.size() ? operations.get(job.get(step + 1)).start() : Linear.constant(limit);
            return Row.always(next.minus(operations.get(job.get(step)).end()));
        });
    }

    @Override
    public boolean isInfeasible() {
        return conflict.isPresent();
    }

    @Override
    public boolean isExact() {
        return !limited;
    }

    @Override
    public int width() {
        return fixpoint.width();
    }

    @Override
    public Window window(int task) {
        long deadline = starts.max(operations.get(task).end());
        return new Window(starts.min(task), limited ? OptionalLong.of(deadline) : OptionalLong.empty(), false);
    }

    @Override
    public List<Range> starts(int task) {
        long[] ends = limited ? starts.ranges(task) : new long[] {starts.min(task), Task.TIME_LIMIT};
        return IntStream.range(0, ends.length / 2)
                .mapToObj(k -> new Range(ends[2 * k], ends[2 * k + 1]))
                .toList();
    }

    /** Those within each job and within each machine. */
    @Override
    public List<Precedence> precedences(boolean direct) {
        List<Precedence> pairs = new ArrayList<>();
        for (List<Integer> job : shop.jobs()) {
            for (int after = 1; after < job.size(); after++) {
                for (int before = direct ? after - 1 : 0; before < after; before++) {
                    pairs.add(new Precedence(job.get(before), job.get(after)));
                }
            }
        }
        fixpoint.deductions.forEach((machine, known) -> {
            for (Precedence local : direct ? known.tightening.directPrecedences() : known.tightening.precedences()) {
                pairs.add(new Precedence(
                        machine.get(local.before()).index(),
                        machine.get(local.after()).index()));
            }
        });
        return pairs.stream().distinct().toList();
    }

    @Override
    public List<Integer> conflict() {
        return conflict.orElse(List.of());
    }
}
