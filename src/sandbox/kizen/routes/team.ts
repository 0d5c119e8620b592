import { Hono } from 'hono';
import type { Business } from '../data/business.ts';
import type { Values } from '../model.ts';
import { OBJECTS } from '../seed/objects.ts';
import { ME, ROLES, TEAM, findEmployee, type Employee } from '../seed/team.ts';
import { notFound } from '../wire/errors.ts';
import { paged } from '../wire/paging.ts';

function showName({ id, first, last, email }: Employee): Values {
  return { id, first_name: first, last_name: last, full_name: `${first} ${last}`, email };
}

function showListed(member: Employee): Values {
  return { ...showName(member), title: member.title, roles: member.roles, deleted: member.deleted };
}

export function teamRoutes(business: Business): Hono {
  return new Hono()
    .get('/auth/bootstrap', () =>
      Response.json({
        team: { ...showName(ME), user: business.secrets.userId },
        business: {
          id: business.secrets.businessId,
          name: 'Harborline Food Service',
          client_object: { id: OBJECTS.client_client.id },
        },
      }),
    )
    .get('/team', (c) => {
      const search = c.req.query('search')?.toLowerCase();
      if (search === undefined && c.req.query('page_size') === undefined) {
        return Response.json(TEAM.map(showListed));
      }
      const found = TEAM.filter(({ first, last, email }) =>
        `${first} ${last} ${email}`.toLowerCase().includes(search ?? ''),
      );
      return paged(business, c.req, found, showListed);
    })
    .get('/team/:id', (c) => {
      const member = findEmployee(c.req.param('id')) ?? notFound();
      const roles = member.roles.map(({ id }) => id);
      return Response.json({ ...showName(member), title: member.title, roles });
    })
    .get('/role', (c) => paged(business, c.req, ROLES, (role) => role));
}
