/** The working form frozen for the solver: jobs in a fixed order, in either direction of time. Not exported. */
package org.nomdd.instance;
