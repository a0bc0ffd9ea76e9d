/** The {@code balance} asset: unmetered streams from node balances, and reconciliation of meters that disagree. */
@NullMarked
package io.steamlens.analytics.kinds.balance;

import org.jspecify.annotations.NullMarked;
