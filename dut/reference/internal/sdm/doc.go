// Package sdm is the speed and distance monitoring of SUBSET-026 3.6.0 section
// 3.13: braking curves, supervision limits, statuses and brake commands.
//
// It has no clock and no state but a Monitor's. Locations are on one axis that
// grows in the direction of travel; its origin is the caller's choice.
//
// Left out are the guidance curve, service brake feedback, reduced adhesion,
// special brakes, freight brake positions, a release speed calculated on-board,
// the default gradient for a TSR, the first Indication location on the DMI and
// the perturbation location. The trip at the EOA or LOA is the caller's.
package sdm
