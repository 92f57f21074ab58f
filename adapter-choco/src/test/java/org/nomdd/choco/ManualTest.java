package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

/** Runs the lines of docs/choco.md that no example program has. */
class ManualTest {
    @Test
    void paintingPausesForTheNight() {
        Model model = new Model();
        Task other = new Task(model.intVar(0), 6);
        Task paint = new Task(model.intVar(0, 100, true), model.intVar(5, 100, true), model.intVar(0, 100, true));
        NoOverlap.builder(model, paint, other)
                .breaks(Breaks.of(new long[] {8, 24}, new long[] {32, 48}))
                .pausable(0, 5) // from 6 it runs until 27
                .build()
                .post();
        model.arithm(paint.getStart(), "=", 6).post();

        assertThat(model.getSolver().solve()).isTrue();
        assertThat(paint.getEnd().getValue()).isEqualTo(27);
    }

    @Test
    void aSideConstraintDelaysTheShop() {
        ShopBuilder plant = Shop.builder();
        plant.machine("saw");
        plant.machine("laser");
        plant.machine("booth");
        plant.task("cut").on("saw", 5).on("laser", 2);
        plant.task("paint").on("booth", 3);
        Shop shop = plant.precedence("cut", "paint").build();

        Model model = new Model();
        ChocoShop posted = ChocoShop.builder(model, shop, Objective.makespan())
                .horizon(100)
                .post();
        model.impXrelC(posted.start("cut"), ">=", 4, posted.runsOn("cut", "laser")); // the laser warms up
        model.getSolver().setSearch(posted.search());
        Solution best = model.getSolver().findOptimalSolution(posted.cost(), Model.MINIMIZE);
        Schedule schedule = posted.schedule(best);

        assertThat(schedule.sequence()).containsExactly(new Placement(0, 0, 5), new Placement(1, 5, 8));
        assertThat(schedule.mode(0)).isZero();
    }
}
