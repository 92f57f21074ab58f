package org.nomdd.cli.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.Samples;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Mode;
import org.nomdd.model.Precedence;
import org.nomdd.model.Setups;

class FormatTest {
    private static Instance read(Path file) {
        return Format.readAny(file, warning -> fail(warning));
    }

    @Test
    void jsonCarriesFamiliesStatesOptionsAndPrecedences() {
        Instance paint = read(Samples.path("paint.json"));
        Setups setups = paint.problem().setups().orElseThrow();
        assertThat(paint.tasks().get(2)).hasToString("shelves[0,160] 25..40");
        assertThat(paint.tasks().get(5)).hasToString("touch-up?[0,70] 60");
        assertThat(List.of(setups.between(1, 0), setups.between(0, 3), setups.fromStart(4), setups.toEnd(4)))
                .containsExactly(50L, 0L, 5L, 30L);
        assertThat(setups.startTime()).hasValue(0);
        assertThat(setups.endDeadline()).hasValue(280);
        assertThat(paint.problem().precedences()).containsExactly(new Precedence(0, 1));
        assertThat(paint.goal()).isEqualTo(Goal.MAKESPAN);
    }

    @Test
    void aTourLeavesItsDepotOutAndMinimisesTravel() {
        Instance tour = read(Samples.path("tour.txt"));
        Setups travel = tour.problem().setups().orElseThrow();
        assertThat(tour.tasks()).hasToString("[c1[100,200] 0, c2[0,250] 0, c3[0,80] 0, c4[150,300] 0]");
        assertThat(List.of(travel.fromStart(0), travel.between(1, 3), travel.toEnd(3)))
                .containsExactly(45L, 35L, 70L);
        assertThat(travel.rule()).isEqualTo(Setups.Rule.NEXT);
        assertThat(tour.goal()).isEqualTo(Goal.SETUP);
    }

    @Test
    void landingsAreInstantsSeparatedPairByPair() {
        Instance runway = read(Samples.path("runway.txt"));
        Setups separations = runway.problem().setups().orElseThrow();
        assertThat(runway.tasks()).hasToString("[p1[10,40] 0, p2[12,45] 0, p3[8,50] 0]");
        assertThat(List.of(separations.between(0, 2), separations.between(2, 0)))
                .containsExactly(9L, 5L);
        assertThat(separations.rule()).isEqualTo(Setups.Rule.ALL);
        assertThat(runway.costScale().format(runway.objective().costs().get(2).at(13)))
                .isEqualTo("6.75");
    }

    @Test
    void aShopListsItsOperationsJobByJob() {
        Instance shop = read(Samples.path("shop.txt"));
        assertThat(shop.tasks().get(5)).hasToString("j2o3[0,] 6");
        assertThat(shop.isJobShop()).isTrue();
        assertThat(shop.shop().machines().get(0).modes()).extracting(Mode::task).containsExactly(0, 4, 8, 9);
    }

    @ParameterizedTest
    @CsvSource({"paper-jit,t1,80", "airland,p1,13", "tsptw,c1,285", "jobshop,j1o1,68"})
    void everyPublicInstanceShowsItsFormat(String family, String firstName, int count) throws IOException {
        Path folder = Samples.published(family);
        List<Path> files = Files.readAllLines(folder.resolve("values.csv")).stream()
                .skip(1)
                .map(row ->
                        folder.resolve(row.substring(0, row.indexOf(',')) + (family.equals("airland") ? ".txt" : "")))
                .distinct()
                .toList();
        assertThat(files)
                .hasSize(count)
                .allSatisfy(file -> assertThat(read(file).tasks().get(0).name()).isEqualTo(firstName));
    }
}
