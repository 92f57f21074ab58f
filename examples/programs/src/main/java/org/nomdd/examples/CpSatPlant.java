package org.nomdd.examples;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import java.util.List;
import org.nomdd.NoMdd;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.ortools.CpSatShop;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Report;

/** The {@link Plant} in CP-SAT, with a side constraint: one of two orders must be cut on the saw. */
public final class CpSatPlant {
    private CpSatPlant() {}

    /** Prints the least tardiness. */
    public static void main(String[] args) {
        Loader.loadNativeLibraries();
        Shop shop = Plant.shop(Plant.ORDERS);
        Objective tardiness = Plant.tardiness(Plant.ORDERS);

        CpModel model = new CpModel();
        CpSatShop posted = CpSatShop.post(model, shop, tardiness);
        model.addBoolOr(List.of(posted.runsOn("gate.cut", "saw"), posted.runsOn("rail.cut", "saw")));
        model.minimize(posted.cost());
        Report report = Oracle.of(model).withShop(posted).solve(new CpSolver());
        Schedule schedule = posted.schedule(report::value);

        System.out.println("tardiness " + NoMdd.cost(shop, tardiness, schedule));
    }
}
