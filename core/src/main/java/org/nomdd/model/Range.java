package org.nomdd.model;

/**
 * The times from {@code min} to {@code max}, both included.
 *
 * @param min the first time
 * @param max the last time
 */
public record Range(long min, long max) {}
