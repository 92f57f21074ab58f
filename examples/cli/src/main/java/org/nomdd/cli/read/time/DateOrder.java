package org.nomdd.cli.read.time;

/** How to read a date such as 02/03/2026. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
}
