package org.nomdd.examples;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.nomdd.NoMdd;
import org.nomdd.choco.ChocoShop;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** The {@link Plant} in Choco, with a side constraint: one of two orders must be cut on the saw. */
public final class ChocoPlant {
    private ChocoPlant() {}

    /** Prints the least tardiness. */
    public static void main(String[] args) {
        Shop shop = Plant.shop(Plant.ORDERS);
        Objective tardiness = Plant.tardiness(Plant.ORDERS);

        Model model = new Model();
        ChocoShop posted = ChocoShop.post(model, shop, tardiness);
        model.or(posted.runsOn("gate.cut", "saw"), posted.runsOn("rail.cut", "saw"))
                .post();
        model.getSolver().setSearch(posted.search());
        Solution best = model.getSolver().findOptimalSolution(posted.cost(), Model.MINIMIZE);
        Schedule schedule = posted.schedule(best);

        System.out.println("tardiness " + NoMdd.cost(shop, tardiness, schedule));
    }
}
