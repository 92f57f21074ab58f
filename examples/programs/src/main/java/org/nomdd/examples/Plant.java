package org.nomdd.examples;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;

import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.WorkingHours;

/** Builds a small plant, solves it, and plans it again for a rush order, with core alone. */
public final class Plant {
    /** An order is due at a minute of the week, and each minute after that costs its weight. */
    record Order(String name, String colour, long due, long weight) {}

    static final List<Order> ORDERS = List.of(
            new Order("gate", "black", 660, 2), new Order("rail", "white", 650, 1), new Order("door", "white", 720, 3));

    private Plant() {}

    static Shop shop(List<Order> orders) {
        ZonedDateTime monday = LocalDate.of(2026, 3, 2).atStartOfDay(ZoneId.of("Europe/Brussels"));
        Breaks closed = WorkingHours.none()
                .plus(MONDAY, FRIDAY, "07:00", "12:00")
                .plus(MONDAY, FRIDAY, "12:30", "16:00")
                .breaks(monday, Duration.ofMinutes(1), Period.ofWeeks(1));
        ShopBuilder plant = Shop.builder().resource("crew", 1);
        plant.machine("saw").breaks(closed);
        plant.machine("laser").breaks(closed);
        plant.machine("booth").breaks(closed).setups(List.of("white", "black"), new long[][] {{0, 10}, {45, 0}});
        for (Order order : orders) {
            String job = order.name();
            plant.task(job + ".cut").job(job, 1).on("saw", 100).on("laser", 40).uses("crew", 1);
            plant.task(job + ".paint").job(job, 2).on("booth", 60).family(order.colour());
            plant.task(job + ".dry").job(job, 3).withoutMachine(120);
        }
        return plant.build();
    }

    static Objective tardiness(List<Order> orders) {
        return Objective.jobSum(orders.stream()
                .map(order -> Cost.tardiness(order.due(), order.weight()))
                .toList());
    }

    /** Prints the cost of the plan, and that of the plan with the rush order. */
    public static void main(String[] args) {
        Shop shop = shop(ORDERS);
        Solution solution = Solver.of(shop, tardiness(ORDERS)).solve();
        Schedule plan = solution.schedule().orElseThrow();
        System.out.println("tardiness " + solution.objective().orElseThrow());

        List<Order> orders = new ArrayList<>(ORDERS);
        orders.add(new Order("rush", "white", 720, 10));
        Shop changed = shop(orders);
        Schedule earlier = changed.carryOver(shop, plan);
        Objective objective = tardiness(orders).times(5).plus(Objective.moved(earlier));
        Solution again = Solver.of(changed.continuing(earlier, 8 * 60), objective)
                .withStart(earlier)
                .solve();
        Schedule next = again.schedule().orElseThrow();
        System.out.println("the rush order is cut at "
                + next.placement(changed.indexOf("rush.cut")).orElseThrow().start());
    }
}
