package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.PerMachine;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Section;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Setups;

/**
 * A table's setup matrices. One holds for a single machine if its sheet is called as in "Setups mill", or if it is one
 * of several in a sheet, each of which starts with its machine's name.
 */
final class SetupTables {
    private static final Pattern OF_MACHINE =
            Pattern.compile("(?i)(?:set-?up|change-?over)s?(?: times?| matrix)?(?: for| of| on)?[\\s_:(-]*(.*?)\\)?");

    /** A task, with the folded names of its machines. */
    private record Member(int task, String name, Token family, Set<String> machines) {}

    private final List<SideTable> tables;
    private final Times times;
    private final List<Member> members = new ArrayList<>();

    SetupTables(List<SideTable> tables, Times times) {
        this.tables = tables;
        this.times = times;
    }

    boolean isEmpty() {
        return tables.isEmpty();
    }

    /** Adds a task. Without a family, {@code family} is its empty cell. */
    void add(int task, String name, Token family, List<Token> machines) {
        members.add(new Member(task, name, family, folded(machines)));
    }

    /** Reads the matrices. They can be had in whole steps once every time has been read. */
    Supplier<PerMachine<Setups>> read(int tasks, Collection<Token> machines, Plant plant) {
        Map<String, Grid> grids = new LinkedHashMap<>();
        Set<String> names = folded(machines);
        for (SideTable table : tables) {
            split(table, names).forEach((machine, grid) -> {
                if (grids.put(machine, grid) != null) {
                    throw grid.source()
                            .at(0)
                            .error("there is already a setup matrix" + (machine.isEmpty() ? "" : " for " + machine));
                }
            });
        }
        Map<String, Supplier<Setups>> read = new HashMap<>();
        grids.forEach((machine, grid) -> {
            Map<Integer, Token> families = new LinkedHashMap<>();
            members.stream()
                    .filter(member -> machine.isEmpty()
                            ? member.machines().isEmpty()
                                    ? names.size() < 2
                                    : !grids.keySet().containsAll(member.machines())
                            : member.machines().contains(machine) || names.size() == 1)
                    .forEach(member -> families.put(member.task(), familyOf(member)));
            read.put(machine, new SetupTable(grid, times).read(tasks, families));
        });
        return () -> {
            Map<Token, Setups> own = new LinkedHashMap<>();
            machines.forEach(machine -> Optional.ofNullable(read.get(Names.fold(machine.text())))
                    .map(Supplier::get)
                    .ifPresent(setups -> plant.likeMachines(machine).forEach(one -> own.put(one, setups))));
            return new PerMachine<>(Optional.ofNullable(read.get("")).map(Supplier::get), own);
        };
    }

    private static Set<String> folded(Collection<Token> names) {
        return names.stream().map(name -> Names.fold(name.text())).collect(Collectors.toSet());
    }

    private static Token familyOf(Member member) {
        if (member.family().text().isEmpty()) {
            throw member.family().error("task " + member.name() + ": family is missing");
        }
        return member.family();
    }

    /** The table's matrices by their machine's folded name, which is empty for the one of all other machines. */
    private Map<String, Grid> split(SideTable table, Set<String> machines) {
        Matcher sheet = OF_MACHINE.matcher(table.name());
        if (sheet.matches() && machines.contains(Names.fold(sheet.group(1)))) {
            return Map.of(Names.fold(sheet.group(1)), table.grid());
        }
        Set<String> titles = new HashSet<>(machines);
        members.forEach(member -> titles.remove(Names.fold(member.family().text())));
        NavigableMap<Integer, String> starts = new TreeMap<>();
        if (titles.size() > 1) {
            table.grid()
                    .openings()
                    .limit(Limits.SETUP_ROWS)
                    .flatMap(List::stream)
                    .flatMap(line -> line.cells().stream()
                            .filter(cell -> !cell.text().isEmpty())
                            .limit(1))
                    .forEach(cell -> Stream.of(cell.text(), cell.text().replaceFirst("[(\\[].*", ""))
                            .map(Names::fold)
                            .filter(titles::contains)
                            .forEach(machine -> starts.putIfAbsent(cell.offset(), machine)));
        }
        if (new HashSet<>(starts.values()).size() < Math.max(2, starts.size())) {
            return Map.of("", table.grid());
        }
        Map<String, Grid> sections = new LinkedHashMap<>();
        starts.forEach((offset, machine) -> sections.put(
                machine,
                new Section(
                        table.grid(),
                        offset,
                        Objects.requireNonNullElse(starts.higherKey(offset), Integer.MAX_VALUE))));
        return sections;
    }
}
