package org.nomdd.examples.maxicp;

import java.util.ArrayList;
import java.util.List;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.nomdd.NoMdd;
import org.nomdd.maxicp.MaxiCpShop;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

/** A shop in MaxiCP, with a side constraint: one of two orders must be cut on the saw. */
public final class Cutting {
    private Cutting() {}

    /** Prints the least tardiness. */
    public static void main(String[] args) {
        ShopBuilder plant = Shop.builder().resource("crew", 1);
        plant.machine("saw");
        plant.machine("laser");
        for (String job : List.of("gate", "rail")) {
            plant.task(job + ".cut").job(job).on("saw", 90).on("laser", 40).uses("crew", 1);
        }
        Shop shop = plant.build();
        Objective tardiness = Objective.jobSum(List.of(Cost.tardiness(60, 2), Cost.tardiness(100, 1)));
        List<Schedule> schedules = new ArrayList<>();

        CPSolver cp = CPFactory.makeSolver();
        MaxiCpShop posted = MaxiCpShop.post(cp, shop, tardiness);
        cp.post(CPFactory.or(posted.runsOn("gate.cut", "saw"), posted.runsOn("rail.cut", "saw")));
        DFSearch search = CPFactory.makeDfs(cp, posted.search());
        search.onSolution(() -> schedules.add(posted.schedule()));
        search.optimize(cp.minimize(posted.cost()));

        System.out.println("tardiness " + NoMdd.cost(shop, tardiness, schedules.getLast()));
    }
}
