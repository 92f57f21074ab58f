/**
 * Recognises the machines that people spell out by hand: setups on circuits or order Booleans, breaks, and cumulatives
 * that run one task at a time. Every solution of the model is a schedule of what is read. Start with {@code Idioms}.
 * Not exported.
 */
package org.nomdd.ortools.idiom;
