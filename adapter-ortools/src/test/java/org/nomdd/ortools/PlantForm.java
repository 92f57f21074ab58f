package org.nomdd.ortools;

import com.google.ortools.sat.CpModel;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nomdd.model.Mode;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** What plants have beyond machines and routings, each as a small seeded model and a sign that its shop has it. */
@SuppressWarnings("ImmutableEnumChecker")
enum PlantForm {
    TOOL(plant -> plant.flexible().tool(job -> List.of(job.whole())), PlantForm::hasResource),
    TOOL_ON_MODES(plant -> plant.flexible().tool(WrittenPlant.Job::modes), PlantForm::hasResource),
    TOOL_WITH_A_TASK_OF_ITS_OWN(
            plant -> plant.flexible().toolWithService(), shop -> hasResource(shop) && hasLoose(shop)),
    CHOICE_OF_OPERATOR(plant -> plant.flexible().oneMachineForAll(), PlantForm::hasResource),
    CREW(plant -> plant.flexible().crew(job -> List.of(job.whole())), PlantForm::hasResource),
    CREW_ON_MODES(plant -> plant.flexible().crew(WrittenPlant.Job::modes), PlantForm::hasResource),
    CREW_ALONE(plant -> plant.fixed().crew(job -> List.of(job.whole())), shop -> hasResource(shop) && hasLoose(shop)),
    POOL(
            plant -> plant.fixed().pool(),
            shop -> shop.machines().size() == 2 && shop.modes(0).size() == 2),
    LOTS(WrittenPlant::lots, shop -> shop.jobs().size() == 2),
    DRYING(WrittenPlant::drying, PlantForm::hasLoose),
    SETUPS_AND_NIGHTS(plant -> plant.flexible().nights().circuits(), PlantForm::hasDelaysAndBreaks),
    SETUPS_AND_HOLES(plant -> plant.flexible().holes().circuits(), PlantForm::hasDelaysAndBreaks),
    SETUPS_AND_PAUSES(
            plant -> plant.pausing().circuits(),
            shop -> hasDelaysAndBreaks(shop) && shop.tasks().stream().anyMatch(Task::isPausable)),
    UNIT_CIRCUITS(WrittenPlant::unitCircuits, shop -> shop.machines().size() == 2);

    final Predicate<Shop> isIn;
    private final Consumer<WrittenPlant> writer;

    PlantForm(Consumer<WrittenPlant> writer, Predicate<Shop> isIn) {
        this.writer = writer;
        this.isIn = isIn;
    }

    CpModel write(long seed) {
        WrittenPlant plant = new WrittenPlant(seed * values().length + ordinal());
        writer.accept(plant);
        return plant.finish();
    }

    private static boolean hasResource(Shop shop) {
        return shop.resources().size() == 1 && shop.lags().isEmpty();
    }

    private static boolean hasLoose(Shop shop) {
        return IntStream.range(0, shop.tasks().size())
                .anyMatch(task -> shop.modes(task).get(0).machine() == Mode.NO_MACHINE);
    }

    private static boolean hasDelaysAndBreaks(Shop shop) {
        return shop.tasks().size() == WrittenPlant.JOBS
                && shop.machines().stream()
                        .allMatch(machine ->
                                !machine.setupsPause() && machine.breaks().size() > 0);
    }
}
