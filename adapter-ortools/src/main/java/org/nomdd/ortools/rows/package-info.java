/**
 * A model as plain rows, and what they say of its variables: which are aliases, which literals are equal or exclude
 * each other, and which variables move with an interval. The idioms and the objective are both read from this. Not
 * exported.
 */
package org.nomdd.ortools.rows;
