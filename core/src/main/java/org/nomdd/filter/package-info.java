/** Combines diagrams, rules and costs into the five filters, and explains their reductions. Not exported. */
package org.nomdd.filter;
