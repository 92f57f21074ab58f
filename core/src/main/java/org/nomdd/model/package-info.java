/**
 * Immutable data: tasks, setups, costs, schedules and options.
 *
 * <p>Times are {@code long} values within {@link org.nomdd.model.Task#TIME_LIMIT} and may be negative. Intervals are
 * half-open. Bad input raises an {@link java.lang.IllegalArgumentException} that names the task and the field.
 */
package org.nomdd.model;
