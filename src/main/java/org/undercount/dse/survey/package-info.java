/** A coverage survey as it is given: its strata, cells, clusters and persons. */
@NullMarked
package org.undercount.dse.survey;

import org.jspecify.annotations.NullMarked;
