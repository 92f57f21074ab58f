/** The searches for shops inside a host solver, apart from any one host. The adapters turn their cuts into branches. */
package org.nomdd.search;
