import { githubWorkflow } from './github.js'
import { gitlabWorkflow } from './gitlab.js'

/** Each `path` starts from the top of the repository. `cautions` are for a workflow that pulls. */
export const workflows = {
  github: {
    path: '.github/workflows/docs.yml',
    text: githubWorkflow,
    cautions: [
      'The mirror is kept in the Actions cache, which anyone who can open a pull request can read.',
      'In a public repository, GitHub turns the schedule off after 60 days without activity. Restricted pages then stay online.',
    ],
  },
  gitlab: {
    path: '.gitlab-ci.yml',
    text: gitlabWorkflow,
    cautions: [
      'The mirror is kept in the CI cache. Whoever can run a pipeline on a protected branch can read it; if the default branch is not protected, so can whoever can push any branch.',
    ],
  },
}
