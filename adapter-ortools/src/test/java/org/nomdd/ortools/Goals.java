package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.nomdd.NoMdd;
import org.nomdd.model.Options;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.network.Domains;
import org.nomdd.network.Fixpoint;
import org.nomdd.network.Linear;
import org.nomdd.ortools.encode.PostedSequence;
import org.nomdd.ortools.read.Decomposition;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.ShopGoal;
import org.nomdd.ortools.read.StatedObjective;
import org.nomdd.shop.Formulation;

/** The goals that are read from a feasible model, held against what they promise. */
final class Goals {
    final Decomposition read;

    private final ModelRelaxation relaxation;
    private final Domains domains;
    private final Linear objective;

    Goals(CpModel model, Sequence... sequences) {
        List<PostedSequence> posted = Stream.of(sequences).map(Sequence::posted).toList();
        relaxation = ModelRelaxation.of(model, posted, () -> false);
        domains = new Domains(relaxation.domains);
        new Fixpoint(relaxation.network(), domains, Options.defaults()).run();
        objective = StatedObjective.of(relaxation.model).orElseThrow().sum();
        read = new Decomposition(
                relaxation,
                domains,
                objective,
                posted.stream().flatMap(one -> one.goals.stream()).toList(),
                () -> {});
    }

    /** The model's own optimum, without the offset. */
    static long bareOptimum(CpModel model) {
        return CpSat.optimum(model).orElseThrow()
                - (long) model.model().getObjective().getOffset();
    }

    List<Goal> all() {
        return Stream.concat(
                        read.parts.stream().filter(part -> part.weight() > 0).map(Decomposition.Part::goal),
                        read.unpriced.stream())
                .toList();
    }

    /** The solution solves each goal at no more than the goal's cost, and the objective pays for them all. */
    void assertKeptBy(List<Long> solution) {
        ToLongFunction<Linear> values = sum -> sum.value(solution::get);
        long paid = values.applyAsLong(read.rest());
        for (Goal goal : all()) {
            Formulation shop = formulation(goal);
            List<Schedule> parts = goal.machines().stream()
                    .map(machine -> relaxation.schedule(machine, values))
                    .toList();
            Schedule schedule = goal.join(parts).orElseThrow();
            assertThat(NoMdd.violations(shop.shop, schedule)).isEmpty();
            assertThat(goal.split(schedule).stream().map(part -> Set.copyOf(part.sequence())))
                    .containsExactlyElementsOf(parts.stream()
                            .map(part -> Set.copyOf(part.sequence()))
                            .toList());
            assertThat(values.applyAsLong(goal.cost()))
                    .isGreaterThanOrEqualTo(NoMdd.cost(shop.shop, shop.objective, schedule));
            paid += values.applyAsLong(goal.cost());
        }
        assertThat(paid).isLessThanOrEqualTo(values.applyAsLong(objective));
    }

    /** The objective's bare sum if each goal is at its own optimum, which CP-SAT finds on a model of its own. */
    long optimum() {
        long sum = domains.min(read.rest());
        for (Goal goal : all()) {
            sum += optimum(formulation(goal)).orElseThrow();
        }
        return sum;
    }

    private Formulation formulation(Goal goal) {
        return goal instanceof MachineGoal lone
                ? new Formulation(Shop.of(lone.problem(domains)), lone.objective())
                : ((ShopGoal) goal).formulation();
    }

    private static OptionalLong optimum(Formulation goal) {
        CpModel model = CpSat.newModel();
        model.minimize(CpSatShop.post(model, goal.shop, goal.objective).cost());
        return CpSat.optimum(model);
    }
}
