package org.nomdd.cli.read;

import java.util.List;
import java.util.Map;

/**
 * What a table holds besides its problem.
 *
 * @param leftOut the headings of the columns that would change the problem, but were not read
 * @param unread the headings of the filled columns, and the names of the filled sheets, that played no part
 * @param skipped the cells, links and rows that were skipped for a fault, each with its place
 * @param ownColumns the tasks' unread columns, from left to right: for each heading, the text of each task
 * @param hasLooseNames whether the tasks' names are made up or under a loose heading, so that a schedule may call them
 *     t1, t2, ...
 */
public record TableNotes(
        List<String> leftOut,
        List<String> unread,
        List<String> skipped,
        Map<String, List<String>> ownColumns,
        boolean hasLooseNames) {

    /** Those of a file that is no table. */
    static final TableNotes NONE = new TableNotes(List.of(), List.of(), List.of(), Map.of(), false);
}
