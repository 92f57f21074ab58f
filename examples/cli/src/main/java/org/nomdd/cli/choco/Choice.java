package org.nomdd.cli.choco;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.Task;
import org.jspecify.annotations.Nullable;
import org.nomdd.choco.PairSearch;

/** Which of two activities on one machine goes first. */
record Choice(Activity first, Activity second, BoolVar firstIsEarlier) {
    /** Makes every choice, whether or not its activities run. Null, as Choco allows, without choices. */
    static @Nullable AbstractStrategy<?> search(List<Choice> choices) {
        Map<Activity, Task> tasks = new HashMap<>();
        Function<Activity, Task> task =
                activity -> tasks.computeIfAbsent(activity, a -> new Task(a.start(), a.duration(), a.end()));
        List<PairSearch.Pair> pairs = choices.stream()
                .map(c -> new PairSearch.Pair(task.apply(c.first), task.apply(c.second), c.firstIsEarlier))
                .toList();
        return pairs.isEmpty() ? null : PairSearch.over(pairs);
    }
}
