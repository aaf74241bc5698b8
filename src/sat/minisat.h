/* The part of the niklasso/minisat-c-bindings API that fraig uses. A literal is twice a variable,
 * plus one if negated. True is 1, false 0 and undecided -1. */
#ifndef SAT_MINISAT_H
#define SAT_MINISAT_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct minisat_solver_t minisat_solver;

/* Our binding lets no exception into C. Once memory has run out, minisat_new() returns NULL,
 * minisat_newVar() -1, minisat_addClause() 0 and minisat_limited_solve() this value. */
#define MINISAT_NO_MEMORY (-2)

minisat_solver *minisat_new(void);
void minisat_delete(minisat_solver *solver);
int minisat_eliminate(minisat_solver *solver, int turn_off);
int minisat_newVar(minisat_solver *solver);
int minisat_addClause(minisat_solver *solver, int count, int *lits);
void minisat_set_conf_budget(minisat_solver *solver, int conflicts);
void minisat_set_prop_budget(minisat_solver *solver, int propagations);
int minisat_limited_solve(minisat_solver *solver, int count, int *assumptions);
int minisat_modelValue_Var(minisat_solver *solver, int var);
int minisat_num_conflicts(minisat_solver *solver);
int minisat_num_propagations(minisat_solver *solver);

#ifdef __cplusplus
}
#endif
#endif
